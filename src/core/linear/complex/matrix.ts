export * from "../../../studies/modes/complex/matrix.js";
