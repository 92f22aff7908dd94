// Moved.
export * from "../../studies/search/principal.js";
