// Moved.
export * from "../../studies/search/predictor.js";
