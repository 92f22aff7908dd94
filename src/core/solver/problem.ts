// Moved.
export * from "../../studies/search/problem.js";
