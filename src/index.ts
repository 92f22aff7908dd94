export { loadTheory, parseTheory } from "./theories/theory.js";
export { solve } from "./solver/solve.js";
export { sweep } from "./families/sweep.js";
export { branch } from "./branches/branch.js";
export { fit } from "./fits/fit.js";
