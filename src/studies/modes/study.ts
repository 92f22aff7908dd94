import { study } from "../description/library.js";
import { SOLAR_MASSES } from "../description/shared-options.js";

const SECTOR = { l: "number", m: "number", parity: "polar|axial" } as const;
const COUNTS = {
  "growing?": "number",
  listed: "number",
  "region?": { from: "number", to: "number", downTo: "number" },
} as const;
const VERDICT = { "stable?": "boolean", "reason?": "text" } as const;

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
    solarMasses: SOLAR_MASSES,
  },
  refusal: ({ name, spacetime }) =>
    spacetime === null ? `${name} is a plain problem, and only a black hole has modes` : undefined,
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
  },
  columns: {
    mode: { example: "l=2,parity=polar", load: async () => (await import("./columns.js")).modeColumns },
    stable: { example: "l=0:2", load: async () => (await import("./columns.js")).stabilityColumn },
  },
  load: () => import("./run.js"),
});
