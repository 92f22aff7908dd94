// Moved.
export * from "../../studies/search/search.js";
export { approachFrom } from "../../studies/search/march.js";
export { fromFirstGuess } from "../../studies/search/easier.js";
