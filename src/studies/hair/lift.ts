// Moved.
export * from "../solve/lift.js";
