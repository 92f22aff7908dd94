/** The masses of the fields far from the hole, and what they do to the spectrum. */
import { add, complex, distance, divide, multiply, type Complex } from "../../../../contract/complex.js";
import { entryOf } from "../complex/matrix.js";
import type { LinearisedEquations } from "../linearised/equations.js";

/** Two distances from infinity. Between them a mass stays the same, and all else falls a hundredfold. */
const FAR_AWAY = [1e-6, 1e-7];
/** The lowest l at which every function exists. */
const GENERIC_DEGREE = 2;
/** False eigenvalues lie within this angle of a continuous spectrum. */
export const CONTINUUM_WIDTH = 0.2;
/** Infinitely many bound states crowd below a mass, within this angle of the real axis. No grid resolves them all. */
const NEARLY_REAL = 0.03;
/** Within this share of a mass, waves are longer than the grids resolve, and false eigenvalues seem to grow. */
const NEAR_MASS = 0.25;
/** So they do from this ω up to a heavy field's mass, where its waves at the horizon are too short for the grids. */
const SHORT_WAVES = 3;

/**
 * (μ · size)² for each field that has a mass, from its wave equation ∂τ² u + μ² u = … far away.
 * The equations' slices must reach spatial infinity.
 */
export function squaredMassesOf(equations: LinearisedEquations): Map<string, number> {
  const { kernel, size } = equations;
  const { jetSize } = kernel.background;
  const atInfinity = equations.pointAt(1).jets.map((part, i) => (i % (2 * jetSize) === 0 ? part : 0));
  const hasAngles = kernel.terms.some(({ orders }) => orders[2] > 0);
  const samples = FAR_AWAY.map((z) =>
    equations.coefficientsAt({ y: complex(1 - z), jets: atInfinity }, { l: GENERIC_DEGREE }),
  );
  const masses = new Map<string, number>();
  kernel.functions.forEach(({ field, parity, lowestDegree }, own) => {
    const kind = kernel.fields.find(({ name }) => name === field)?.kind;
    // A vector's one axial function obeys a wave equation by itself, as a scalar does.
    if (kind === "metric" || (kind === "vector" && parity !== "axial")) return;
    const [plain, timed] = [0, 2].map((power) =>
      kernel.terms.findIndex(
        ({ equation, function: other, orders }) =>
          equation === own &&
          other === own &&
          orders.join() === [power, 0, hasAngles ? lowestDegree : 0].join(),
      ),
    );
    if (plain < 0 || timed < 0) return;
    const [far, further] = samples.map((sample) => divide(entryOf(sample, plain), entryOf(sample, timed)).re);
    if (Math.abs(further) > Math.abs(far) / 2) masses.set(field, further * size ** 2);
  });
  return masses;
}

/**
 * The angle by which the wave number √(ω² − μ²) of a damped ω lies above the continuous spectrum, on a contour that is
 * turned by `angle`. Above it the field goes out as a wave, and below it is bound to the hole.
 */
export function angleAboveContinuum(omega: Complex, squaredMass: number, angle: number): number {
  const { re, im } = add(multiply(omega, omega), complex(-squaredMass));
  return angle - Math.atan2(Math.abs(im), re) / 2;
}

/** "hidden" can be no mode that is listed; "crowded" lies among the false eigenvalues of a continuous spectrum. */
export type Place = "open" | "crowded" | "hidden";

/**
 * Each mass, 0 included, has a continuous spectrum, which starts at ω = μ and runs into the lower half plane. Between
 * it and the real axis lie that field's bound states, and the modes of the other fields, if there are any.
 */
export function placeOf(omega: Complex, squaredMasses: number[], angle: number): Place {
  if (squaredMasses.length === 0 || omega.im > Math.abs(omega.re)) return "open";
  if (omega.re < 0 || angleAboveContinuum(omega, 0, angle) < CONTINUUM_WIDTH) return "hidden";
  const isNearlyReal = Math.abs(omega.im) < NEARLY_REAL * omega.re;
  if (isNearlyReal && omega.re ** 2 < (1 + 2 * NEARLY_REAL) * Math.max(...squaredMasses)) return "hidden";
  const angles = squaredMasses.map((squared) => angleAboveContinuum(omega, squared, angle));
  const isCrowded = angles.some((above) => Math.abs(above) < CONTINUUM_WIDTH);
  return isCrowded || (omega.im > 0 && isNearMass(omega, squaredMasses)) ? "crowded" : "open";
}

const isNearMass = (omega: Complex, squaredMasses: number[]): boolean =>
  squaredMasses
    .map(Math.sqrt)
    .some(
      (mass) =>
        distance(omega, complex(mass)) < NEAR_MASS * mass || (omega.re > SHORT_WAVES && omega.re < mass),
    );
