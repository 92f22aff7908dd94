// Moved.
export * from "../../studies/search/premises.js";
