// Moved.
export * from "../../studies/search/freezing.js";
