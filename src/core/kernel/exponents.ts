// Moved.
export * from "../../studies/plain/exponents.js";
