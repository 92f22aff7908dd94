// Moved.
export * from "../../studies/search/extremality.js";
