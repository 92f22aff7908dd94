/** All that the runtime may ask of the generator. */
export { compile } from "./compile.js";
export { writeJavaScript, writeTypeScript } from "./emit/module.js";
