export * from "../../../studies/modes/complex/cholesky.js";
