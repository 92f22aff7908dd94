// Moved.
export * from "../../studies/search/arclength-march.js";
