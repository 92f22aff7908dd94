import { InputError } from "../../../contract/input-error.js";
import type { Carrier } from "../columns/columns.js";
import { requireSuited } from "../description/perform.js";
import { thermodynamics } from "./study.js";
import { thermodynamicsOf } from "./thermodynamics.js";

export const thermalColumns: Carrier = (theory, settings) => {
  requireSuited(thermodynamics.description, theory, {});
  if (Object.keys(settings).length > 0) throw new InputError("thermodynamics has no settings");
  return {
    names: ["heatCapacity", "freeEnergy"],
    read(solution) {
      const { heatCapacity, freeEnergy, notes } = thermodynamicsOf(solution);
      return { cells: [heatCapacity, freeEnergy], notes };
    },
  };
};
