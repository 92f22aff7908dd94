// Moved.
export * from "../../studies/search/lost-hair.js";
