/** The waves that leave a flat end: their wave numbers, and where and how fast they are known to be plain waves. */
import {
  add,
  complex,
  distance,
  divide,
  modulus,
  multiply,
  scaled,
  squareRoot,
  subtract,
  type Complex,
} from "../../../../contract/complex.js";
import type { Rate, Waves } from "./radial-problem.js";

/** All in the unit of length whose inverse is that of ω. */
export interface FlatEnd {
  l: number;
  /** The black hole's. */
  mass: number;
  /** Far away |r| is about this times e^σ. */
  radius: number;
  /** Beyond this σ there is no potential but the centrifugal and the Newtonian one. */
  emptyFrom: number;
  /** The masses of the fields, rising from 0 if there is a massless one, and the number of waves of each. */
  fields: { mass: number; count: number }[];
  /** f = −g_tt, f / r² and dr* / dσ, each with its derivative along σ. */
  geometryAt(sigma: number): Rate[];
}

/** From this |k r| on, an outgoing wave is smooth and an incoming one is not. */
const WAVE_ZONE = 4;
/** From this |k r| on, no element resolves a wave unless its own factor is divided out. */
const UNRESOLVED = 25;
/** Overtones have their nodes within this σ. */
const LEAST_EDGE = 2;
/** So many powers of the centrifugal falloff are left to the polynomials, which is all of it at low l. */
const POLYNOMIAL_DEGREES = 4;
/** From this l on, and this many times nearer than the turning point, the barrier hides all beyond it to below rounding. */
const [OPAQUE_DEGREE, UNDER_BARRIER] = [8, 6];

/**
 * k = √(ω² − μ²), continued from the upper half plane: past the right of μ if the field is `open` and radiates, and past
 * the left if it is bound.
 */
export function waveNumber(omega: Complex, mass: number, isOpen: boolean): Complex {
  const product = multiply(subtract(omega, complex(mass)), add(omega, complex(mass)));
  if (mass === 0) return omega;
  if (isOpen) return multiply(omega, squareRoot(divide(product, multiply(omega, omega))));
  return multiply(complex(0, 1), squareRoot(scaled(product, -1)));
}

/** The rate of the WKB solution exp(i ∫ k dr*), over that of the massless wave which the slices have divided out. */
function rateOf(
  { l, geometryAt }: FlatEnd,
  omega: Complex,
  mass: number,
  far: Complex,
): (sigma: number) => Rate {
  const degree = Math.max(0, l - POLYNOMIAL_DEGREES);
  return (sigma) => {
    const [redshift, barrier, tortoise] = geometryAt(sigma);
    const [potential, change] = [0, 1].map((k) =>
      add(scaled(redshift[k], mass ** 2), scaled(barrier[k], degree * (degree + 1))),
    );
    const ratio = divide(subtract(multiply(omega, omega), potential), multiply(far, far));
    const root = multiply(far, squareRoot(ratio));
    // Under the barrier it is the solution that falls outwards, whichever way the root has come there.
    const local =
      distance(ratio, complex(1)) > 1 && multiply(root, tortoise[0]).im < 0 ? scaled(root, -1) : root;
    const excess = subtract(local, omega);
    const bend = add(multiply(excess, tortoise[1]), multiply(divide(change, scaled(local, -2)), tortoise[0]));
    return [multiply(complex(0, 1), multiply(excess, tortoise[0])), multiply(complex(0, 1), bend)];
  };
}

/** On the sheet where the lightest `open` of the massive fields radiate. The families are normalised where the last one
 * starts, and a bound state beyond that is missed: to find those, all must start together. */
export function outgoingWaves(end: FlatEnd, omega: Complex, open: number, isTogether: boolean): Waves[] {
  const { l, fields, radius } = end;
  const beyond = Math.max(LEAST_EDGE, Math.ceil(end.emptyFrom));
  const firstMassive = fields[0].mass === 0 ? 1 : 0;
  const all = fields.map(({ mass, count }, i) => {
    const far = waveNumber(omega, mass, i - firstMassive < open);
    // Beyond the barrier, and beyond the turning point in the hole's Coulomb potential.
    const phase = WAVE_ZONE + 1.2 * l + (4 * end.mass * mass ** 2) / modulus(far);
    const from = Math.max(beyond, Math.ceil(Math.log(phase / (modulus(far) * radius))));
    return {
      count,
      from,
      beyond,
      far,
      rate: mass > 0 || l > POLYNOMIAL_DEGREES ? rateOf(end, omega, mass, far) : undefined,
    };
  });
  if (fields.length === firstMassive) {
    const underBarrier = Math.floor(Math.log(l / (UNDER_BARRIER * modulus(omega) * radius)));
    const isHidden = l >= OPAQUE_DEGREE && underBarrier >= beyond;
    return [
      {
        ...all[0],
        from: isHidden ? Math.min(underBarrier, all[0].from) : undefined,
        waveZone: all[0].from + 1,
      },
    ];
  }
  // A wave must have started before elements resolve it, or it grows out of the others' errors and swamps them.
  const furthest = Math.max(...all.map(({ from }) => from));
  return all.map((waves) => {
    const unresolved = Math.ceil(Math.log(UNRESOLVED / (modulus(waves.far) * radius)));
    const dominance = (sigma: number): number => 2 * multiply(waves.far, end.geometryAt(sigma)[2][0]).im;
    return {
      ...waves,
      dominance,
      from: Math.max(waves.from, isTogether ? furthest : Math.min(furthest, unresolved)),
    };
  });
}
