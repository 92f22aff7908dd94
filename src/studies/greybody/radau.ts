/** Radau's collocation for u′ = w g, g′ = −w (2iκ g + c u). It is L-stable, so it needs no steps within a wavelength. */
import { memoised } from "../../core/grids/axis.js";
import { gaussLegendre } from "../../core/grids/polynomials.js";
import { lastWith } from "../geometry/roots.js";

export const STAGES = 8;

function legendre(degree: number, t: number): number {
  let [before, value] = [0, 1];
  for (let n = 1; n <= degree; n++)
    [before, value] = [value, ((2 * n - 1) * t * value - (n - 1) * before) / n];
  return value;
}

/** The stages' places in a step from 0 to 1, of which the last is its end, and the integrals up to each of Lagrange's polynomials. */
export const radauRule = memoised((count) => {
  const gauss = gaussLegendre(count);
  const excess = (t: number): number => legendre(count, t) - legendre(count - 1, t);
  const roots = gauss.points
    .slice(1)
    .map((to, i) => lastWith((t) => excess(t) * excess(gauss.points[i]) > 0, gauss.points[i], to));
  const places = [...roots, 1].map((t) => (1 + t) / 2);
  const lagrange = (j: number, at: number): number =>
    places.reduce(
      (product, other, k) => (k === j ? product : (product * (at - other)) / (places[j] - other)),
      1,
    );
  const integrals = places.flatMap((to) =>
    places.map((_, j) =>
      gauss.points.reduce(
        (sum, t, k) => sum + (gauss.weights[k] * to * lagrange(j, (to * (1 + t)) / 2)) / 2,
        0,
      ),
    ),
  );
  return { places, integrals: Float64Array.from(integrals) };
});

/** At each stage: w times the step, κ, and the two parts of c. */
export const COEFFICIENTS = 4;

const WIDTH = STAGES + 1;
const [re, im] = [new Float64Array(STAGES * WIDTH), new Float64Array(STAGES * WIDTH)];

/** Gauss's elimination on the rows above, whose last column becomes the solution. */
function eliminate(): void {
  for (let k = 0; k < STAGES; k++) {
    let pivot = k;
    for (let i = k + 1, most = re[k * WIDTH + k] ** 2 + im[k * WIDTH + k] ** 2; i < STAGES; i++) {
      const size = re[i * WIDTH + k] ** 2 + im[i * WIDTH + k] ** 2;
      if (size > most) [pivot, most] = [i, size];
    }
    const pr = re[pivot * WIDTH + k];
    const pi = im[pivot * WIDTH + k];
    const scale = 1 / (pr * pr + pi * pi);
    for (let j = k; j < WIDTH; j++) {
      const a = re[pivot * WIDTH + j];
      const b = im[pivot * WIDTH + j];
      re[pivot * WIDTH + j] = re[k * WIDTH + j];
      im[pivot * WIDTH + j] = im[k * WIDTH + j];
      re[k * WIDTH + j] = (a * pr + b * pi) * scale;
      im[k * WIDTH + j] = (b * pr - a * pi) * scale;
    }
    for (let i = 0; i < STAGES; i++) {
      const a = re[i * WIDTH + k];
      const b = im[i * WIDTH + k];
      for (let j = k + 1; i !== k && j < WIDTH; j++) {
        re[i * WIDTH + j] -= a * re[k * WIDTH + j] - b * im[k * WIDTH + j];
        im[i * WIDTH + j] -= a * im[k * WIDTH + j] + b * re[k * WIDTH + j];
      }
    }
  }
}

/** Takes the state (Re u, Im u, Re g, Im g) over one step. */
export function radauStep(state: Float64Array, stages: Float64Array): void {
  const { integrals } = radauRule(STAGES);
  re.fill(0);
  im.fill(0);
  for (let i = 0; i < STAGES; i++) {
    const row = i * WIDTH;
    re[row + i] = 1;
    re[row + STAGES] = state[2];
    im[row + STAGES] = state[3];
    for (let j = 0; j < STAGES; j++) {
      const weight = integrals[i * STAGES + j] * stages[COEFFICIENTS * j];
      const a = weight * stages[COEFFICIENTS * j + 2];
      const b = weight * stages[COEFFICIENTS * j + 3];
      im[row + j] += 2 * weight * stages[COEFFICIENTS * j + 1];
      re[row + STAGES] -= a * state[0] - b * state[1];
      im[row + STAGES] -= a * state[1] + b * state[0];
      for (let k = 0; k < STAGES; k++) {
        const inner = integrals[j * STAGES + k] * stages[COEFFICIENTS * k];
        re[row + k] += a * inner;
        im[row + k] += b * inner;
      }
    }
  }
  eliminate();
  for (let k = 0; k < STAGES; k++) {
    const weight = integrals[(STAGES - 1) * STAGES + k] * stages[COEFFICIENTS * k];
    state[0] += weight * (state[2] = re[k * WIDTH + STAGES]);
    state[1] += weight * (state[3] = im[k * WIDTH + STAGES]);
  }
}
