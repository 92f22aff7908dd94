/** The canonical ensemble of one black hole: the charges, the angular momentum and the couplings are held fixed. */
import { brief, NoSolution } from "../../core/no-solution.js";
import type { Solution } from "../../core/solver/solution.js";
import { responseOf, type State } from "./response.js";

export interface Thermodynamics {
  temperature: number;
  /** F = E − TS. */
  freeEnergy: number;
  /** C = T ∂S/∂T. */
  heatCapacity: number;
  /** S/C = ∂ log T / ∂ log S, which is zero at a Davies point; and its absolute error. */
  slope: number;
  slopeError: number;
  /** What is held fixed beside the couplings. */
  charges: number[];
  notes: string[];
}

/** The change of the state that leaves the charges alone, by eliminating one of them at a time. */
function atFixedCharges(changes: State[], charge = 3): State[] {
  if (charge >= changes[0].length) return changes;
  const pivot = changes.reduce((best, next) =>
    Math.abs(next[charge]) >= Math.abs(best[charge]) ? next : best,
  );
  if (pivot[charge] === 0) return atFixedCharges(changes, charge + 1);
  const rest = changes
    .filter((change) => change !== pivot)
    .map((change) => change.map((value, i) => value - (pivot[i] * change[charge]) / pivot[charge]));
  return rest.length > 0 ? atFixedCharges(rest, charge + 1) : [];
}

function computed(solution: Solution): Thermodynamics {
  const { state, changes, error } = responseOf(solution);
  const [temperature, energy, entropy, ...charges] = state;
  const ways = changes.length > 0 ? atFixedCharges(changes) : [];
  if (ways.length !== 1)
    throw new NoSolution(
      "unresolved",
      `at fixed charges this hole can change in ${ways.length} ways, and a heat capacity needs one`,
    );
  const [[byTemperature, byEnergy, byEntropy]] = ways;
  const slope = (entropy * byTemperature) / (temperature * byEntropy);
  if (Number.isNaN(slope))
    throw new NoSolution("extremal", "it is extremal: some of its neighbours have no temperature");
  const heatShare = byEnergy / (temperature * byEntropy);
  const isLawful = Math.abs(heatShare - 1) <= Math.sqrt(error);
  return {
    temperature,
    freeEnergy: energy - temperature * entropy,
    heatCapacity: entropy / slope,
    slope,
    slopeError: error * (1 + Math.abs(slope)) * Math.max(1, Math.abs(entropy / byEntropy), Math.abs(slope)),
    charges,
    notes: isLawful
      ? []
      : [`dM = T dS fails with this entropy: ∂M/∂T is ${brief(heatShare, 6)} times the heat capacity`],
  };
}

/** A branch asks at each point twice: for its columns, and for its events. */
const known = new WeakMap<Solution, Thermodynamics>();

export function thermodynamicsOf(solution: Solution): Thermodynamics {
  if (!known.has(solution)) known.set(solution, computed(solution));
  return known.get(solution) as Thermodynamics;
}
