export * from "../../../studies/modes/complex/qr.js";
