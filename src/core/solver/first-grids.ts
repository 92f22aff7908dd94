// Moved.
export * from "../../studies/search/first-grids.js";
