/** All that the runtime may ask of the generator. */
export { compile, summarise } from "./compile.js";
export { writeJavaScript, writeTypeScript } from "./emit/module.js";
export { describe, type Section } from "./describe.js";
export { nerdamerGradient } from "./second-opinion.js";
export { bianchiViolation } from "./verify.js";
