export { loadTheory, parseTheory } from "./theories/theory.js";
export { solve } from "./solver/solve.js";
