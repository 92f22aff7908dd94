export * from "../machine/wasm.js";
