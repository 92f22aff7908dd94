// Moved.
export * from "../../studies/search/lines.js";
