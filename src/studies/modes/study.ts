import { study } from "../description/library.js";
import { SOLAR_MASSES } from "../description/shared-options.js";
import { withoutModes } from "./scope.js";

export const SECTOR = { l: "number", m: "number", parity: "polar|axial" } as const;
export const COUNTS = {
  "growing?": "number",
  listed: "number",
  "region?": { from: "number", to: "number", downTo: "number", leastSlope: "number" },
} as const;
export const VERDICT = { "stable?": "boolean", "reason?": "text" } as const;

export const modes = study({
  name: "modes",
  summary: "find a black hole's quasinormal modes, and whether it is stable",
  example: "edgb --set alpha=0.02 --l 0:2 --solar-masses 60",
  of: "solution",
  options: {
    l: {
      kind: "wholeRange",
      placeholder: "degree",
      least: 0,
      most: 200,
      default: 2,
      help: "the harmonic's degree, or a range such as 0:4",
    },
    m: {
      kind: "whole",
      placeholder: "order",
      help: "its order, which matters if the hole rotates (default: l then)",
    },
    parity: { kind: "choice", choices: ["polar", "axial"], help: "both if not given" },
    count: {
      kind: "whole",
      noun: "the count of modes",
      least: 1,
      most: 100,
      help: "the most modes to list for each l and parity",
    },
    bound: { kind: "flag", help: "list a massive field's bound states in the place of its ringing modes" },
    probe: {
      kind: "choice",
      choices: ["scalar", "vector"],
      help: "the modes of a test field, in the place of the theory's own",
    },
    probeMass: {
      kind: "number",
      placeholder: "mu",
      least: 0,
      help: "the test scalar's mass, as an inverse length",
    },
    in: { kind: "parameter", help: "give each mode as a series in this parameter, about zero" },
    degree: {
      kind: "whole",
      noun: "the degree",
      least: 1,
      most: 16,
      help: "the highest power of that series (default: 1, or 2 if the first shifts nothing)",
    },
    solarMasses: SOLAR_MASSES,
  },
  refusal(theory, options) {
    const unperturbed = withoutModes(theory, options);
    if (unperturbed) return unperturbed;
    if (options.in === undefined && options.degree !== undefined)
      return "a degree belongs to a series: name its parameter with --in";
    if (options.in !== undefined && options.probe) return "a test field's modes have no series";
    return options.in !== undefined && options.bound ? "bound states have no series" : undefined;
  },
  findings: {
    ...VERDICT,
    modes: [
      {
        ...SECTOR,
        real: "number",
        imaginary: "number",
        errorEstimate: "number",
        ledBy: "text",
        "imaginaryErrorEstimate?": "number",
        "series?": [{ real: "number", imaginary: "number", errorEstimate: "number" }],
        "hertz?": "number",
        "dampingTime?": "number",
      },
    ],
    sectors: [{ ...SECTOR, ...VERDICT, "shortfall?": "text", "counted?": COUNTS }],
    "parameter?": "text",
    "probe?": "scalar|vector",
    "probeMass?": "number",
  },
  columns: {
    mode: { example: "l=2,parity=polar", load: async () => (await import("./columns.js")).modeColumns },
    stable: { example: "l=0:2", load: async () => (await import("./columns.js")).stabilityColumn },
  },
  usual: ({ theory }) => (theory.kernel.given ? { probe: "scalar", l: "0:2" } : {}),
  load: () => import("./run.js"),
});
