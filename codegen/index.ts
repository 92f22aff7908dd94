/** All that the runtime may ask of the generator. */
export { compile, coordinatesOf, outline as summarise } from "./compile.js";
export { writeJavaScript, writeTypeScript } from "./print/module.js";
export { describe, type Section } from "./print/describe.js";
export { nerdamerGradient } from "./algebra/second-opinion.js";
export { bianchiViolation } from "./passes/verify.js";
