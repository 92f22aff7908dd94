import { runBundle } from "./run-bundle.js";

runBundle(true);
