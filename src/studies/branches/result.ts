// Moved.
export * from "../continuation/result.js";
