// Moved.
export * from "../../studies/search/march.js";
