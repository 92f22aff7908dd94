/** How high and how far out a system's potentials are, which says where to count its modes and where to start its waves. */
import { slice } from "../linearised/program.js";
import type { Hole } from "./hole.js";
import type { RadialSystem } from "./systems.js";

export interface Potentials {
  /** The root of the greatest height or depth of any. */
  peak: number;
  /** Beyond this σ there is no further light ring, and the matter's potentials are about their masses and centrifugal terms. */
  emptyFrom: number;
}

/** In σ, which is thousands of horizon radii. */
const FURTHEST_WELL = 8;

export function potentialsOf(
  { equations, points, layout: { sigmas, lightRing } }: Hole,
  { l, parity, terms, fields }: RadialSystem,
): Potentials {
  const { size } = equations;
  const program = slice(
    equations.kernel.coefficients,
    terms.map(({ index }) => index),
  );
  // Only a scalar and the axial part of a vector obey wave equations as they stand.
  const isWave = fields.map((field) => {
    const kind = equations.kernel.fields.find(({ name }) => name === field)?.kind;
    return kind === "scalar" || (kind === "vector" && parity === "axial");
  });
  const placesOf = (row: number, derivative: number): number[] =>
    terms.flatMap((term, i) =>
      term.row === row &&
      term.power === 0 &&
      term.derivative === derivative &&
      (derivative > 0 || isWave[term.column])
        ? 2 * i
        : [],
    );
  // Each by its terms in u and in u″.
  const waves = fields.flatMap((_, row) =>
    isWave[row] && terms.some((term) => term.row === row && term.column === row && term.derivative === 2)
      ? [[0, 2].map((order) => placesOf(row, order))]
      : [],
  );
  const survey = points.map((point) => {
    const [redshift, , barrier, , tortoise] = equations.geometryAt(point);
    const coefficients = waves.length > 0 ? equations.coefficientsAt(point, { l }, program) : [];
    const sizes = waves.map((wave) =>
      wave.map((places) => Math.max(0, ...places.map((at) => Math.abs(coefficients[at])))),
    );
    const potentials = sizes
      .map(([plain, bent]) => (plain / bent) * (size / tortoise) ** 2)
      .map((own) => (Number.isFinite(own) ? own : 0));
    return { redshift, barrier: barrier * size ** 2, potentials };
  });

  const lastRing = survey.findLastIndex(({ barrier }, i) => barrier > survey[i - 1]?.barrier);
  const extents = survey[survey.length - 1].potentials.map((far, k) => {
    const last = survey.findLastIndex(
      ({ redshift, barrier, potentials }) =>
        Math.abs(potentials[k] - redshift * far) > (redshift * far) / 2 + 4 * (l + 1) ** 2 * barrier,
    );
    // A term that never settles is one of gauge, through which the field mixes with the metric. Only its inner part is a guide.
    const settles = !(sigmas[last] > FURTHEST_WELL);
    const heights = survey.map(({ potentials }, i) => (settles || i <= lastRing ? potentials[k] : 0));
    return { last: settles ? last : lastRing, highest: Math.max(...heights) };
  });
  return {
    peak: Math.max((l + 1) * lightRing, ...extents.map(({ highest }) => Math.sqrt(highest))),
    emptyFrom: sigmas[Math.max(lastRing, ...extents.map(({ last }) => last))] + 1,
  };
}
