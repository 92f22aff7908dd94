export * from "../../../contract/taylor.js";
