/** All that the runtime may ask of the generator. */
export { bound, compile, coordinatesOf, derive, outline } from "./compile.js";
export { writeTypeScript } from "./print/module.js";
export { describe, describeGiven } from "./describe.js";
export type { Section } from "./print/sections.js";
export { nerdamerGradients } from "./algebra/second-opinion.js";
export { bianchiViolation, requireAgreement } from "./passes/verify.js";
export { ansatzFor, describePerturbations, pureGaugeViolation, writePerturbations } from "./linearise.js";
export { deriveSeries } from "./series.js";
export { parseFormula } from "./syntax/parse.js";
export { dynamicsAlone } from "./syntax/dynamics-alone.js";
export { givesMetric, readGivenMetric } from "./passes/given/read.js";
export { fromLatex } from "./latex/from-latex.js";
export { typeset } from "./typeset.js";
export { deriveSources, withZeros } from "./shifts.js";
export { compileGiven } from "./passes/given/compile.js";
export { compareWithTheory } from "./passes/given/compare.js";
