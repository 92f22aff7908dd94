// Moved.
export * from "../../studies/search/diagnosis.js";
