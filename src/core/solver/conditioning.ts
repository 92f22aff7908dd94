// Moved.
export * from "../../studies/plain/conditioning.js";
