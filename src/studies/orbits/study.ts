import { study } from "../description/library.js";
import { SOLAR_MASSES } from "../description/shared-options.js";
import { lackOfGeometry } from "../geometry/geometry.js";

export const orbits = study({
  name: "orbits",
  summary: "list circular orbits in the equator, with their epicyclic frequencies",
  example: "hayward --radius 4:20:17",
  of: "solution",
  options: {
    radius: {
      kind: "values",
      noun: "the radius",
      isPositive: true,
      mostCount: 10_000,
      help: "circumferences over 2π (default: from the innermost orbit outwards)",
    },
    retrograde: { kind: "flag", help: "take the orbits with dφ/dt < 0" },
    solarMasses: { ...SOLAR_MASSES, help: "the mass in suns, for frequencies in hertz" },
  },
  refusal: ({ kernel }) => lackOfGeometry(kernel, "an orbit"),
  findings: {
    rows: [
      {
        radius: "number",
        "r?": "number",
        "x?": "number",
        "energy?": "number",
        "angularMomentum?": "number",
        "orbitalFrequency?": "number",
        "radialFrequency?": "number",
        "verticalFrequency?": "number",
        "stable?": "boolean",
        "errorEstimate?": "number",
        "orbitalHertz?": "number",
        "radialHertz?": "number",
        "verticalHertz?": "number",
      },
    ],
    "isco?": { radius: "number", energy: "number", angularMomentum: "number", orbitalFrequency: "number" },
  },
  chart: {
    x: "radius",
    y: ["orbitalFrequency", "radialFrequency", "verticalFrequency", "energy", "angularMomentum"],
  },
  load: () => import("./run.js"),
});
