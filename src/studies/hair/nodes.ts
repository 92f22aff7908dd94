// Moved.
export * from "../search/nodes.js";
