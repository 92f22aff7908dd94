import { study } from "../description/library.js";
import { lackOfGeometry } from "../geometry/geometry.js";

const STRONG = { a: "number", b: "number", impact: "number", errorEstimate: "number" } as const;

export const lens = study({
  name: "lens",
  summary: "find the exact deflection of light, and its strong-field coefficients",
  example: "hayward --impact 5.1:20:50",
  of: "solution",
  options: {
    impact: {
      kind: "values",
      noun: "the impact parameter",
      mostCount: 10_000,
      help: "impact parameters, negative for retrograde rays (default: from the shadow's edge outwards)",
    },
  },
  refusal: ({ kernel }) => lackOfGeometry(kernel, "lensing", "flat"),
  findings: {
    rows: [{ impact: "number", "angle?": "number", "errorEstimate?": "number" }],
    "strong?": STRONG,
    "strongRetrograde?": STRONG,
  },
  chart: { x: "impact", y: ["angle"] },
  load: () => import("./run.js"),
});
