/** How well an approximation meets what Newton's method was not asked to meet, or could meet only in appearance. */
import { JET_ORDERS, type Differentiable } from "../../../contract/kernel.js";
import { seededRandom } from "../../../contract/random.js";
import type { Site } from "../grids/grid.js";
import { largest } from "../linear/vectors.js";
import { NUDGE } from "../precision.js";
import type { KernelEvaluator } from "./evaluator.js";

export interface Defect {
  size: number;
  name: string;
  x: number;
}

/** A constraint's sensitivity is taken from so many random changes of the jets. */
const NUDGES = 3;
/** A broken constraint is broken over a stretch, so a sample of the sites shows it. */
const MOST_SITES = 120;
/** A layer that is as thin as the grid spans so many points. */
export const NEAREST_POINTS = 2;

/** The worst constraint, as the relative change of the jets that would account for it: no normalisation matters. */
export function constraintDefect(evaluator: KernelEvaluator): Defect {
  const { constraints } = evaluator.kernel;
  const { jets, readings } = evaluator.layout;
  const { sites, modes } = evaluator.grid;
  const worst = { size: 0, name: "", x: NaN };
  if (constraints.names.length === 0) return worst;
  const [exact, nudged, response] = [0, 1, 2].map(() => new Float64Array(constraints.names.length));
  const shifted = evaluator.input.slice();
  const random = seededRandom(1);
  // A stride that shares no factor with the number of angles visits all of them.
  const stride = sites.length <= MOST_SITES ? 1 : 1 + modes * Math.ceil(sites.length / MOST_SITES / modes);
  for (let s = 0; s < sites.length; s += stride) {
    const input = evaluator.at(sites[s]);
    constraints.value(input, exact);
    shifted.set(input);
    response.fill(0);
    for (let trial = 0; trial < NUDGES; trial++) {
      for (let i = jets; i < readings; i++)
        shifted[i] = input[i] + NUDGE * (2 * random() - 1) * Math.max(1, Math.abs(input[i]));
      constraints.value(shifted, nudged);
      for (let i = 0; i < exact.length; i++) response[i] += Math.abs(nudged[i] - exact[i]) / NUDGE;
    }
    for (let i = 0; i < exact.length; i++) {
      const size = exact[i] === 0 ? 0 : Math.abs(exact[i]) / response[i];
      if (!(size <= worst.size))
        Object.assign(worst, {
          size: Number.isNaN(size) ? Infinity : size,
          name: constraints.names[i],
          x: input[0],
        });
    }
  }
  return worst;
}

/**
 * Finds a residual of the part at a site that is more than negligible, relative to its terms where they are large.
 * A derivative that should vanish is still as uncertain as its field is large.
 */
export function defectMeter(
  evaluator: KernelEvaluator,
  part: Differentiable,
): (site: Site, negligible: number) => Defect | undefined {
  const { layout, grid } = evaluator;
  const [out, jacobian] = [1, layout.size].map((width) => new Float64Array(part.names.length * width));
  const sizeOf = (input: Float64Array, j: number): number => {
    const entry = j < layout.jets ? 0 : (j - layout.jets) % layout.jetSize;
    const length = grid.axis.to - grid.axis.from;
    return Math.max(Math.abs(input[j]), Math.abs(input[j - entry]) / length ** JET_ORDERS[entry][0]);
  };
  return (site, negligible) => {
    const input = evaluator.at(site);
    part.value(input, out);
    if (largest(out) <= negligible) return undefined;
    part.linearise(input, out, jacobian);
    for (let i = 0; i < out.length; i++) {
      let terms = 1;
      for (let j = layout.unknowns; j < layout.readings; j++)
        terms += Math.abs(jacobian[i * layout.size + j]) * sizeOf(input, j) || 0;
      const size = Math.abs(out[i]) / terms;
      if (!(size <= negligible)) return { size, name: part.names[i], x: site.x };
    }
    return undefined;
  };
}

/** Newton's corrections also vanish where a derivative is infinite, so the conditions are looked at directly. */
export function unmetCondition(evaluator: KernelEvaluator, tolerance: number): Defect | undefined {
  const { kernel, grid } = evaluator;
  for (const [part, x] of [
    [kernel.lowerConditions, grid.axis.from],
    [kernel.upperConditions, grid.axis.to],
  ] as const) {
    for (const site of grid.ringAt(x)) {
      const defect = defectMeter(evaluator, part)(site, tolerance);
      if (defect) return defect;
    }
  }
  return undefined;
}

/**
 * A condition on a derivative that no true solution meets can be met on any grid, in a layer whose height shrinks
 * with the grid. The fields then converge, but next to the end two grids disagree about the condition.
 */
export function conditionDrift(
  evaluator: KernelEvaluator,
  values: Float64Array,
  other: Float64Array,
): Defect {
  const { kernel, grid, layout } = evaluator;
  const worst = { size: 0, name: "", x: NaN };
  const nearest = NEAREST_POINTS * grid.modes;
  for (const [part, sites] of [
    [kernel.lowerConditions, grid.sites.slice(0, nearest)],
    [kernel.upperConditions, grid.sites.slice(-nearest)],
  ] as const) {
    const [mine, theirs] = [0, 1].map(() => new Float64Array(part.names.length));
    const jacobian = new Float64Array(mine.length * layout.size);
    for (const site of sites) {
      part.value(evaluator.load(other).at(site), theirs);
      part.linearise(evaluator.load(values).at(site), mine, jacobian);
      for (let i = 0; i < mine.length; i++) {
        let terms = 0;
        for (let j = layout.jets; j < layout.readings; j++)
          terms += Math.abs(jacobian[i * layout.size + j]) * Math.max(1, Math.abs(evaluator.input[j]));
        const size = Math.abs(mine[i] - theirs[i]) / terms;
        if (size > worst.size && size < Infinity)
          Object.assign(worst, { size, name: part.names[i], x: site.x });
      }
    }
  }
  return worst;
}
