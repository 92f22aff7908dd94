// Moved.
export * from "../../studies/search/refine.js";
export type { Verified } from "./verify.js";
