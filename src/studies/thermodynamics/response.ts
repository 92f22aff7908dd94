/** How the energy, the entropy and the charges of a black hole change when each parameter of its state does. */
import { namedUnits } from "../../core/kernel/units.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import type { Solution } from "../../core/solver/solution.js";
import { problemOf } from "../search/problem.js";
import { solve } from "../solve/solve.js";
import { firstLawChanges, statesOf } from "./first-law-changes.js";

/** The temperature, the energy, the entropy, and then what the canonical ensemble holds fixed: J and the charges. */
export type State = number[];

export interface Response {
  state: State;
  /** By each parameter of the state, in its natural unit. The size comes first. */
  changes: State[];
  /** Of the changes, relative to the state. */
  error: number;
}

function linearResponse({
  theory: { kernel },
  approximation,
  parameters,
  outputs,
  errorEstimate,
}: Solution): Response {
  const { pairs, changes } = firstLawChanges(problemOf(kernel, { set: parameters }), approximation);
  const forces = [...pairs.keys()].filter((i) => i % 2 === 0);
  const nearest = (value: number): number =>
    forces.reduce((best, i) => (Math.abs(pairs[i] - value) < Math.abs(pairs[best] - value) ? i : best));
  const [energy, heat] = [-1, outputs[kernel.roles.temperature as string] ?? NaN].map(nearest);
  const entries = [
    heat,
    ...[energy, heat, ...forces.filter((i) => i !== energy && i !== heat)].map((i) => i + 1),
  ];
  // A derivative by a parameter is less smooth than the solution, and gets the same grid.
  return {
    state: entries.map((i) => pairs[i]),
    changes: changes.map((change) => entries.map((i) => change[i])),
    error: 100 * Math.max(errorEstimate, Number.EPSILON),
  };
}

/** A given metric has no equations, but is exact to rounding, so differences of its neighbours will do. */
function differencedResponse(solution: Solution): Response {
  const { theory, parameters } = solution;
  const { roles } = theory.kernel;
  const names = [
    roles.temperature,
    roles.mass,
    "entropy",
    ...(roles.angularMomentum ? [roles.angularMomentum] : []),
  ];
  const stateOf = ({ outputs }: Solution): State => names.map((name) => outputs[name as string] ?? NaN);
  const state = stateOf(solution);
  const units = namedUnits(theory.kernel, parameters);
  let error = 0;
  const changes = statesOf(theory.kernel).map((parameter) => {
    const { name } = theory.kernel.parameters[parameter];
    const slopesOver = (step: number): State => {
      const [before, after] = [-step, step].map((shift) => {
        const set = { ...parameters, [name]: parameters[name] + shift * units[name] };
        const neighbour = attempt(() => solve(theory, { set }));
        return neighbour instanceof NoSolution ? state.map(() => NaN) : stateOf(neighbour);
      });
      return after.map((value, i) => (value - before[i]) / (2 * step));
    };
    // Richardson's extrapolation, with ever shorter steps: near extremality, the long ones find no horizon.
    let best = { slopes: state.map(() => NaN), error: Infinity };
    let [coarse, earlier]: State[] = [best.slopes, best.slopes];
    for (let step = 2 ** -9; step > Math.sqrt(Number.EPSILON) && best.error > 1e-10; step /= 4) {
      const fine = slopesOver(step);
      const slopes = fine.map((value, i) => (16 * value - coarse[i]) / 15);
      const gap = Math.max(
        ...[0, 1, 2].map((i) => Math.abs(slopes[i] - earlier[i]) / Math.hypot(state[i], slopes[i])),
      );
      if (gap >= best.error) break;
      if (gap < best.error) best = { slopes, error: gap };
      [coarse, earlier] = [fine, slopes];
    }
    error = Math.max(error, best.error);
    return best.slopes;
  });
  return { state, changes, error };
}

/** Where there is no temperature, the failure is of the kind "extremal". */
export function responseOf(solution: Solution): Response {
  const { theory, outputs } = solution;
  const missing = [theory.kernel.roles.temperature as string, "entropy"].find(
    (name) => (outputs[name] ?? null) === null,
  );
  if (missing) throw new NoSolution("extremal", `this solution has no ${missing}`);
  return (theory.kernel.given ? differencedResponse : linearResponse)(solution);
}
