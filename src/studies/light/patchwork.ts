/**
 * Functions of y in [0, 1] and s in [−1, 1], as a polynomial on each of a few stretches of y. A solution's own series
 * has thousands of terms at every point; a patch has some tens, and a ray reads it in a tenth of a microsecond.
 */
import { cosineAngles, cosineSeries } from "../../core/grids/polynomials.js";
import { largest } from "../../core/linear/vectors.js";

/** The terms in y of each patch, a multiple of 4. Fewer make more patches to sample, and more make each reading slower. */
const TERMS = 12;
/** Patches are halves of halves, so that a table finds the one that holds y. */
const FINEST = 1024;
/** Far patches need few powers of s, and rays spend most of their steps there. */
const FIRST_BREAKS = [0, 1 / 2, 3 / 4, 7 / 8, 1];

/** A step of the integrator may look a little past the horizon or infinity, where a polynomial soon runs wild. */
const OVERHANG = 1.25;

/** Plain data, so that it can go to another thread. */
export interface Patchwork {
  breaks: Float64Array;
  patchAt: Uint16Array;
  /** For each function, the coefficient of tⁱ sʲ by patch, j and i, where t runs from −1 to 1 over the patch. */
  functions: Float64Array[];
  /** For each patch, the number of powers of s beyond which all coefficients are zero. */
  rows: Uint8Array;
  /** The largest of the terms at which a series in y was cut, against its scale. */
  error: number;
}

export interface Tabulation {
  /** Each function at y, as a Chebyshev series in s. */
  seriesAt(y: number): Float64Array[];
  /** What each function's error is measured against near y, given the size of each there. */
  scalesAt(y: number, sizes: number[]): number[];
  tolerance: number;
}

interface Patch {
  from: number;
  /** Chebyshev coefficients by function, order in s and order in t. */
  series: Float64Array[][];
  scales: number[];
  error: number;
}

function patchOver(from: number, to: number, { seriesAt, scalesAt }: Tabulation): Patch {
  const samples = cosineAngles(TERMS).map((angle) =>
    seriesAt((from + to + (to - from) * Math.cos(angle)) / 2),
  );
  const series = samples[0].map((first, f) =>
    [...first.keys()].map((j) => cosineSeries(Float64Array.from(samples, (sample) => sample[f][j]))),
  );
  const sizes = series.map((rows) => largest(rows.map((row) => largest(row))));
  const scales = scalesAt((from + to) / 2, sizes);
  const tails = series.map((rows, f) => largest(rows.map((row) => largest(row, TERMS - 2))) / scales[f]);
  return { from, series, scales, error: largest(tails) };
}

function subdivided(patch: Patch, to: number, tabulation: Tabulation): Patch[] {
  const { from, error } = patch;
  if (!(error > tabulation.tolerance) || (to - from) * FINEST <= 1) return [patch];
  const middle = (from + to) / 2;
  const halves = [patchOver(from, middle, tabulation), patchOver(middle, to, tabulation)];
  // A halving that doesn't halve the error has met the noise, provided that half of the digits are right.
  const isNoise = (half: Patch): boolean => error < 8 * Math.sqrt(Number.EPSILON) && 2 * half.error > error;
  return halves.flatMap((half, i) => (isNoise(half) ? half : subdivided(half, [middle, to][i], tabulation)));
}

/** The coefficients of 1, t, t², … in a Chebyshev series. That is stable for a series that falls quickly. */
function powersOf(series: ArrayLike<number>): number[] {
  const powers = Array<number>(series.length).fill(0);
  let [before, polynomial] = [[0, 1], [1]];
  for (let n = 0; n < series.length; n++) {
    polynomial.forEach((c, i) => (powers[i] += c * series[n]));
    [before, polynomial] = [polynomial, [0, ...polynomial].map((c, i) => 2 * c - (before[i] ?? 0))];
  }
  return powers;
}

export function tabulate(tabulation: Tabulation): Patchwork {
  const patches = FIRST_BREAKS.slice(1).flatMap((to, i) =>
    subdivided(patchOver(FIRST_BREAKS[i], to, tabulation), to, tabulation),
  );
  const rowsNeeded = ({ series, scales }: Patch, f: number): number =>
    1 +
    Math.max(
      0,
      series[f].findLastIndex((row) => largest(row) > tabulation.tolerance * scales[f]),
    );
  const functions = patches[0].series.map((_, f) => {
    const rows = Math.max(...patches.map((patch) => rowsNeeded(patch, f)));
    return Float64Array.from(
      patches.flatMap((patch) => {
        const inT = patch.series[f].slice(0, rowsNeeded(patch, f)).map(powersOf);
        const inBoth = inT[0].map((_, i) => powersOf(inT.map((row) => row[i])));
        return Array.from({ length: rows }, (_, j) => inBoth.map((column) => column[j] ?? 0)).flat();
      }),
    );
  });
  return {
    breaks: Float64Array.from([...patches.map(({ from }) => from), 1]),
    patchAt: Uint16Array.from({ length: FINEST }, (_, i) =>
      patches.findLastIndex((p) => p.from <= i / FINEST),
    ),
    functions,
    rows: Uint8Array.from(patches, (patch) => Math.max(...functions.map((_, f) => rowsNeeded(patch, f)))),
    error: largest(patches.map(({ error }) => error)),
  };
}

/** Sets `out` to Σ weights[f] · functions[f]. It must be as long as the longest of them. */
export function combine(
  { breaks }: Patchwork,
  functions: Float64Array[],
  weights: Float64Array,
  out: Float64Array,
): void {
  const patches = breaks.length - 1;
  const stride = (out.length / patches) | 0;
  out.fill(0);
  for (let f = 0; f < functions.length; f++) {
    const coefficients = functions[f];
    const weight = weights[f];
    const count = (coefficients.length / patches) | 0;
    for (let patch = 0; weight !== 0 && patch < patches; patch++)
      for (let k = 0; k < count; k++) out[patch * stride + k] += weight * coefficients[patch * count + k];
  }
}

/** Reads a patchwork. Numbers pass through its fields, since V8 would allocate for them as arguments and results. */
export class PatchReader {
  y = 0.5;
  s = 0.5;
  value = 0.5;
  byY = 0.5;
  byS = 0.5;

  constructor(private readonly patchwork: Patchwork) {}

  /** Sets the value of a function at (y, s), and its first derivatives. */
  read(coefficients: Float64Array): void {
    const { y, s } = this;
    const { breaks, patchAt, rows } = this.patchwork;
    const patch = patchAt[y > 0 ? (y < 1 ? (y * FINEST) | 0 : FINEST - 1) : 0];
    const stretch = 2 / (breaks[patch + 1] - breaks[patch]);
    const unbounded = (y - breaks[patch]) * stretch - 1;
    const t = unbounded > OVERHANG ? OVERHANG : unbounded < -OVERHANG ? -OVERHANG : unbounded;
    const count = (coefficients.length / (breaks.length - 1)) | 0;
    const t2 = t * t;
    const t3 = t2 * t;
    const t4 = t2 * t2;
    const slope2 = 2 * t;
    const slope3 = 3 * t2;
    const slope4 = 4 * t3;
    let value = 0;
    let byT = 0;
    let byS = 0;
    for (let k = patch * count + Math.min(count, rows[patch] * TERMS); k > patch * count;) {
      let row = 0;
      let rowByT = 0;
      // Horner's rule in t⁴, since each step of the plain rule would wait for the last.
      for (const end = k - TERMS; k > end; k -= 4) {
        const linear = coefficients[k - 3];
        const square = coefficients[k - 2];
        const cube = coefficients[k - 1];
        rowByT = rowByT * t4 + row * slope4 + (linear + square * slope2 + cube * slope3);
        row = row * t4 + (coefficients[k - 4] + linear * t + (square * t2 + cube * t3));
      }
      byS = byS * s + value;
      value = value * s + row;
      byT = byT * s + rowByT;
    }
    this.value = value;
    this.byY = byT * stretch;
    this.byS = byS;
  }
}
