import { expect } from "vitest";
import { KINETIC, theoryOf } from "../support/theories.js";

export const apart = (mode, [real, imaginary], unit = 1) =>
  Math.hypot(unit * mode?.real - real, unit * mode?.imaginary - imaginary);

export const omegaOf = ({ real, imaginary }) => [real, imaginary];

/** The same list, mode by mode, within the two estimates. `unit` converts the first list's frequencies. */
export function expectSameModes(modes, others, unit = 1) {
  expect(others.length).toBeGreaterThan(0);
  expect(modes).toHaveLength(others.length);
  others.forEach((other, i) => {
    const bound = unit * modes[i].errorEstimate + other.errorEstimate;
    expect(apart(modes[i], omegaOf(other), unit)).toBeLessThan(Math.min(bound, 1e-7));
  });
}

/** About Schwarzschild's hole ψ is a test field, with the potential (1 − 1/r) (l(l + 1)/r² + 1/r³ + m2 − 12α/r⁶). */
export const testScalar = () =>
  theoryOf(`spacetime static; scalar psi; parameter alpha = 0; parameter m2 = 0
action R - ${KINETIC} - m2 * psi^2 + alpha * psi^2 * GB`);

/** The same with a repulsive `core`, which moves the well away from the horizon. */
export const scalarInWell = () =>
  theoryOf(`spacetime static; scalar psi; parameter alpha = 0; parameter m2 = 0; parameter core = 0
equation G_{a b} = 0
equation box(psi) = (m2 - alpha * GB * (1 - core * GB)) * psi`);

/** The growth rates of either, by finite differences in the tortoise coordinate and Sturm's bisection. */
export function growthRates({ alpha, m2 = 0, l = 0, core = 0 }, count, { reach = 40, step = 0.002 } = {}) {
  const potential = Array.from({ length: (2 * reach) / step }, (_, i) => {
    const tortoise = i * step - reach;
    // r* = r + u, with u = log(r − 1).
    let u = tortoise > 2 ? Math.log(tortoise) : tortoise - 1;
    for (let k = 0; k < 12; k++) u -= (1 + Math.exp(u) + u - tortoise) / (1 + Math.exp(u));
    const r = 1 + Math.exp(u);
    const gb = 12 / r ** 6;
    return (Math.exp(u) / r) * ((l * (l + 1)) / r ** 2 + 1 / r ** 3 + m2 - alpha * gb * (1 - core * gb));
  });
  const fasterThan = (rate) => {
    let [pivot, negative] = [Infinity, 0];
    for (const value of potential) {
      pivot = 2 + step ** 2 * (value + rate ** 2) - 1 / pivot;
      if (pivot < 0) negative++;
    }
    return negative;
  };
  return Array.from({ length: Math.min(count, fasterThan(0)) }, (_, n) => {
    let [low, high] = [0, Math.sqrt(alpha)];
    for (let k = 0; k < 40; k++) {
      const middle = (low + high) / 2;
      [low, high] = fasterThan(middle) > n ? [middle, high] : [low, middle];
    }
    return low;
  });
}
