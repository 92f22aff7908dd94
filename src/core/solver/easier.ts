// Moved.
export * from "../../studies/search/easier.js";
