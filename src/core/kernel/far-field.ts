// Moved.
export * from "../../studies/plain/far-field.js";
