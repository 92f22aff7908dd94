export * from "../../../../contract/complex.js";
