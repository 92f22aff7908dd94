// Moved.
export * from "../../studies/plain/half-line.js";
