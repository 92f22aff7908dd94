import { study } from "../description/library.js";
import { lackOfGeometry } from "../geometry/geometry.js";

export const greybody = study({
  name: "greybody",
  summary: "find a test field's transmission through the barrier, and Hawking's spectrum and power",
  example: "hayward --probe vector --l 1:3 --omega 0.05:1:40",
  of: "solution",
  options: {
    probe: { kind: "choice", choices: ["scalar", "vector"], default: "scalar", help: "the test field" },
    probeMass: {
      kind: "number",
      noun: "the probe's mass",
      least: 0,
      help: "the mass of a scalar, as an inverse length",
    },
    l: { kind: "wholeRange", least: 0, most: 30, default: "0:2", help: "the degrees" },
    m: { kind: "wholeRange", least: -30, most: 30, help: "with spin, the azimuthal numbers (default: all)" },
    omega: {
      kind: "values",
      noun: "the frequency",
      isPositive: true,
      mostCount: 1000,
      help: "angular frequencies (default: up to where the barriers are clear)",
    },
  },
  refusal({ kernel }, { probe, probeMass, l }) {
    if (kernel.ends[1] === "ads")
      return "a greybody factor needs waves that can leave, and anti-de Sitter space reflects them";
    if (probe !== "vector") return lackOfGeometry(kernel, "a greybody factor");
    if (probeMass) return "only a scalar probe may have a mass";
    if (l?.to === 0) return "a vector's waves start at ℓ = 1";
    if (kernel.coordinates.length > 1) return "with spin, only a scalar probe has greybody factors here";
    return lackOfGeometry(kernel, "a greybody factor");
  },
  findings: {
    rows: [
      {
        l: "number",
        m: "number",
        omega: "number",
        "factor?": "number",
        "errorEstimate?": "number",
        "spectrum?": "number",
      },
    ],
    "power?": "number",
    "powerErrorEstimate?": "number",
  },
  chart: { x: "omega", y: ["factor", "spectrum"], by: ["l", "m"] },
  load: () => import("./run.js"),
});
