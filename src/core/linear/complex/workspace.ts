export * from "../../../studies/modes/complex/workspace.js";
