// Moved.
export * from "../../studies/search/guess.js";
