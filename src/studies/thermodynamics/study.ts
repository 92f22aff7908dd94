import type { Theory } from "../../core/theory.js";
import { study } from "../description/library.js";

function refusal({ name, spacetime, outputs, kernel }: Theory): string | undefined {
  if (spacetime === null || kernel.roles.temperature === undefined)
    return `${name} has no horizon with a temperature, and so no thermodynamics`;
  if (kernel.ends[1] === "ds")
    return `the first law of ${name} relates its two horizons and has no energy, so there is no canonical ensemble`;
  if (kernel.higherOrder)
    return `a heat capacity needs the equations' own solutions, and ${name} has only a series: expand its temperature and entropy`;
  return outputs.includes("entropy") && (kernel.firstLaw.names.length > 0 || kernel.given)
    ? undefined
    : `thermodynamics needs the entropy, which needs an action, and ${name} has only field equations`;
}

export const thermodynamics = study({
  name: "thermodynamics",
  summary: "give a black hole's heat capacity and free energy, at fixed charges and angular momentum",
  example: "reissner-nordstrom --set q=0.6",
  of: "solution",
  options: {},
  refusal,
  findings: { heatCapacity: "number", freeEnergy: "number", errorEstimate: "number" },
  columns: {
    thermodynamics: { example: "", load: async () => (await import("./columns.js")).thermalColumns },
  },
  load: () => import("./run.js"),
});
