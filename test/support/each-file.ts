// The host lends the core its WebAssembly.
import "../../src/hosts/node/host.js";
import { failOnWarnings } from "./warnings.js";

failOnWarnings();
