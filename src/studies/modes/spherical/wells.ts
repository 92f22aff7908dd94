/** The wells of a system's potential that lie away from the horizon, where a coarse grid has few points. */
import { eigenvalues } from "../complex/eigenvalues.js";
import { complexMatrix } from "../complex/matrix.js";
import { leftDivide } from "../complex/qr.js";
import type { LinearisedEquations } from "../linearised/equations.js";
import { slice } from "../linearised/program.js";
import type { RadialSystem } from "./collocation.js";

export interface Well {
  /** y / (1 − y) at its bottom, which is the stretch that puts the most points there. */
  stretch: number;
  /** So many points, with that stretch, resolve a slow mode in it. */
  points: number;
}

/** The samples of s = log(y / (1 − y)). The step is about the spacing of the finest grid. */
const [NEAREST, FURTHEST, STEP] = [-7, 7, 0.04];
const PLACES = Array.from({ length: Math.round((FURTHEST - NEAREST) / STEP) }, (_, i) => NEAREST + i * STEP);
/** A well whose depth, summed over s, is less than this is a ripple. It takes about 1 to hold a mode. */
const LEAST_STRENGTH = 0.01;
/** N points resolve wave numbers up to N / 2 in s, and the lowest mode of a well has them up to 7 / width. */
const [POINTS_PER_WAVE_NUMBER, LOWEST_MODE] = [2, 7];

const yAt = (s: number): number => 1 / (1 + Math.exp(-s));

/**
 * The squared wave number in s of the static solution, for the mixture of fields that has the largest. Only scalars
 * and axial vectors obey wave equations as they stand, so the rest is held fixed: this locates wells, and no more.
 */
function depthsOf(equations: LinearisedEquations, { l, functions, terms }: RadialSystem): number[] {
  const { kernel } = equations;
  const waves = [...functions.keys()].filter((column) => {
    const { field, parity } = kernel.functions[functions[column]];
    const kind = kernel.fields.find(({ name }) => name === field)?.kind;
    return kind === "scalar" || (kind === "vector" && parity === "axial");
  });
  if (waves.length === 0) return [];
  const used = terms.filter(
    ({ row, column, power, derivative }) =>
      power === 0 && derivative !== 1 && waves.includes(row) && waves.includes(column),
  );
  const indices = used.map(({ index }) => index);
  const program = slice(kernel.coefficients, indices);
  return PLACES.map(yAt).map((y) => {
    const values = equations.coefficientsAt(equations.pointAt(y), { l }, program);
    const [plain, second] = [0, 2].map(() => complexMatrix(waves.length, waves.length));
    used.forEach(({ row, column, derivative }, term) => {
      const at = waves.indexOf(row) + waves.length * waves.indexOf(column);
      (derivative === 0 ? plain : second).data[2 * at] += values[2 * term];
    });
    const squares = eigenvalues(leftDivide(second, plain)) ?? [];
    return Math.max(...squares.map(({ re }) => re)) * (y * (1 - y)) ** 2;
  });
}

export function wellsOf(equations: LinearisedEquations, system: RadialSystem): Well[] {
  const depths = depthsOf(equations, system);
  // Every potential vanishes on the horizon as y does. Without that factor, a well that lies there has no peak.
  const profile = depths.map((depth, i) => depth / yAt(PLACES[i]));
  return profile.flatMap((peak, i) => {
    if (!(peak > 0 && peak > profile[i - 1] && peak >= profile[i + 1])) return [];
    let [inner, outer] = [i, i];
    while (profile[inner - 1] < profile[inner]) inner--;
    while (profile[outer + 1] <= profile[outer]) outer++;
    const rim = Math.max(0, profile[inner], profile[outer]);
    const width = STEP * profile.slice(inner, outer + 1).filter((own) => own > (peak + rim) / 2).length;
    if (depths[i] * (1 - rim / peak) * width < LEAST_STRENGTH) return [];
    const points = POINTS_PER_WAVE_NUMBER * (Math.sqrt(depths[i]) + LOWEST_MODE / width);
    return { stretch: Math.exp(PLACES[i]), points };
  });
}
