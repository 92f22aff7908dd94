// Moved.
export * from "../../studies/solve/solve.js";
export { verifiedSolution } from "./solution.js";
export { withInheritedParameters } from "../../studies/solve/restart.js";
