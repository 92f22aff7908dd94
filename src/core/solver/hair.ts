// Moved.
export * from "../../studies/search/keep-hair.js";
export { lostHair } from "../../studies/search/lost-hair.js";
