export * from "../../../studies/modes/complex/eigenvalues.js";
