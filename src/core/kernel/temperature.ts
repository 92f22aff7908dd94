// Moved.
export * from "../../studies/search/temperature.js";
