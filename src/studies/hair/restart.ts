// Moved.
export * from "../solve/restart.js";
