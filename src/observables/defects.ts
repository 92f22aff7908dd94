/** How well an approximation meets what Newton's method was not asked to meet, or could meet only in appearance. */
import type { Differentiable } from "../../contract/kernel.js";
import { seededRandom } from "../../contract/random.js";
import { intervalOf } from "../grids/axis.js";
import type { Reader } from "./reader.js";

export interface Defect {
  size: number;
  name: string;
  x: number;
}

const NUDGE = 1e-6;
const NUDGES = 3;
const MOST_SITES = 120;
const SCAN_POINTS = 1024;
const NEAREST_POINTS = 2;

/** The worst constraint, as the relative change of the jets that would account for it: no normalisation matters. */
export function constraintDefect(reader: Reader): Defect {
  const { constraints } = reader.kernel;
  const { jets, readings } = reader.layout;
  const { sites, modes } = reader.grid;
  const worst = { size: 0, name: "", x: NaN };
  if (constraints.names.length === 0) return worst;
  const [exact, nudged, response] = [0, 1, 2].map(() => new Float64Array(constraints.names.length));
  const shifted = reader.input.slice();
  const random = seededRandom(1);
  // A stride that shares no factor with the number of angles visits all of them.
  const stride = sites.length <= MOST_SITES ? 1 : 1 + modes * Math.ceil(sites.length / MOST_SITES / modes);
  for (let s = 0; s < sites.length; s += stride) {
    const input = reader.at(sites[s]);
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

/** The largest residual of a part at the reader's present site, relative to its terms where they are large. */
function pointDefect(
  reader: Reader,
  part: Differentiable,
  out: Float64Array,
  negligible: number,
): Defect | undefined {
  const { input, layout } = reader;
  part.value(input, out);
  if (out.every((value) => Math.abs(value) <= negligible)) return undefined;
  const jacobian = new Float64Array(out.length * layout.size);
  part.linearise(input, out, jacobian);
  const sizes = out.map((value, i) => {
    let terms = 1;
    for (let j = layout.unknowns; j < layout.readings; j++)
      terms += Math.abs(jacobian[i * layout.size + j] * input[j]) || 0;
    return Math.abs(value) / terms;
  });
  const row = sizes.findIndex((size) => !(size <= negligible));
  return row < 0 ? undefined : { size: sizes[row], name: part.names[row], x: input[0] };
}

/** Newton's corrections also vanish where a derivative is infinite, so the conditions are looked at directly. */
export function unmetCondition(reader: Reader, tolerance: number): Defect | undefined {
  const { kernel, grid } = reader;
  for (const [part, x] of [
    [kernel.lowerConditions, grid.axis.from],
    [kernel.upperConditions, grid.axis.to],
  ] as const) {
    for (const site of grid.ringAt(x)) {
      reader.at(site);
      const defect = pointDefect(reader, part, new Float64Array(part.names.length), tolerance);
      if (defect) return defect;
    }
  }
  return undefined;
}

/** A narrow source can fall between the points of two grids, which then agree. This looks into the gaps. */
export function missedFeature(reader: Reader, tolerance: number): (Defect & { width: number }) | undefined {
  const { kernel, grid } = reader;
  const { from, to, points } = grid.axis;
  const width = (to - from) / SCAN_POINTS;
  const edges = [from, ...points, to];
  const out = new Float64Array(kernel.equations.names.length);
  let worst: Defect | undefined;
  for (let i = 0; i < SCAN_POINTS; i++) {
    const x = from + (i + 0.5) * width;
    const gap = intervalOf(edges, x);
    if (edges[gap + 1] - edges[gap] < 2 * width) continue;
    reader.at(grid.siteAt(x));
    const defect = pointDefect(reader, kernel.equations, out, tolerance);
    if (defect && defect.size > (worst?.size ?? 0)) worst = defect;
  }
  return worst && { ...worst, width };
}

/**
 * A condition on a derivative that no true solution meets can be met on any grid, in a layer whose height shrinks
 * with the grid. The fields then converge, but next to the end two grids disagree about the condition.
 */
export function conditionDrift(reader: Reader, values: Float64Array, other: Float64Array): Defect {
  const { kernel, grid, layout } = reader;
  const worst = { size: 0, name: "", x: NaN };
  const nearest = NEAREST_POINTS * grid.modes;
  for (const [part, sites] of [
    [kernel.lowerConditions, grid.sites.slice(0, nearest)],
    [kernel.upperConditions, grid.sites.slice(-nearest)],
  ] as const) {
    const [mine, theirs] = [0, 1].map(() => new Float64Array(part.names.length));
    const jacobian = new Float64Array(mine.length * layout.size);
    for (const site of sites) {
      part.value(reader.load(other).at(site), theirs);
      part.linearise(reader.load(values).at(site), mine, jacobian);
      for (let i = 0; i < mine.length; i++) {
        let terms = 0;
        for (let j = layout.jets; j < layout.readings; j++)
          terms += Math.abs(jacobian[i * layout.size + j]) * Math.max(1, Math.abs(reader.input[j]));
        const size = Math.abs(mine[i] - theirs[i]) / terms;
        if (size > worst.size && size < Infinity)
          Object.assign(worst, { size, name: part.names[i], x: site.x });
      }
    }
  }
  return worst;
}
