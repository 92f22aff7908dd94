// Moved.
export * from "../solve/solve.js";
export { restartOf } from "../solve/restart.js";
