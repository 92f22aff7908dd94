// Moved.
export * from "../../studies/search/restart.js";
