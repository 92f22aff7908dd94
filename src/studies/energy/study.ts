import { study } from "../description/library.js";
import { lackOfGeometry } from "../geometry/geometry.js";

export const energy = study({
  name: "energy",
  summary: "find the effective density and pressures, and where each energy condition fails",
  example: "hayward --out energy.png",
  of: "solution",
  options: {
    radius: {
      kind: "values",
      noun: "the radius",
      isPositive: true,
      mostCount: 10_000,
      help: "the equator's circumferences over 2π (default: from the inner end outwards)",
    },
    theta: {
      kind: "number",
      noun: "the polar angle",
      placeholder: "degrees",
      least: 1,
      most: 179,
      default: 90,
      help: "the angle from the axis at which the profiles are taken",
    },
  },
  refusal: ({ kernel }) => lackOfGeometry(kernel, "an energy condition"),
  findings: {
    rows: [
      {
        radius: "number",
        "r?": "number",
        "density?": "number",
        "radialPressure?": "number",
        "polarPressure?": "number",
        "azimuthalPressure?": "number",
        "errorEstimate?": "number",
      },
    ],
    holds: { null: "boolean", weak: "boolean", strong: "boolean", dominant: "boolean" },
    violations: [
      {
        condition: "null|weak|strong|dominant",
        theta: "number",
        "from?": "number",
        "to?": "number",
        "fromR?": "number",
        "toR?": "number",
      },
    ],
  },
  chart: { x: "radius", y: ["density", "radialPressure", "polarPressure", "azimuthalPressure"] },
  load: () => import("./run.js"),
});
