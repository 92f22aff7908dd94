/** Rotating black holes that are known in closed form. Each gives its mass, its parameters and its outputs. */
import { loadTheory, solve } from "../../src/index.js";
import { expectOutputs } from "./theories.js";

export const rotating = (name) => loadTheory(name, { spacetime: "rotating" });

/** Solves for a hole at its mass, and holds the outputs to 1e-8 and to the error estimate. */
export function expectHole(theory, { mass, set, outputs }, options = {}) {
  const solution = solve(theory, { set, fix: { mass }, ...options });
  expectOutputs(solution, outputs, 1e-8);
  return solution;
}

const { PI, sqrt, cbrt, cos, acos, sign } = Math;

export function kerrNewman(a, q) {
  const horizon = 1 + sqrt(1 - a * a - q * q);
  const squared = horizon ** 2 + a * a;
  const outputs = {
    angularMomentum: a,
    horizonArea: 4 * PI * squared,
    entropy: PI * squared,
    temperature: (horizon - 1) / (2 * PI * squared),
    horizonAngularVelocity: a / squared,
    ...(q && { electricPotential: (q * horizon) / squared, conservedCharge: q }),
  };
  return { mass: 1, set: { chi: a, q }, outputs };
}

/** Bardeen, Press and Teukolsky (1972); s = 1 for orbits with dφ/dt > 0. */
export function kerr(a) {
  const horizon = 1 + sqrt(1 - a * a);
  const z1 = 1 + cbrt(1 - a * a) * (cbrt(1 + a) + cbrt(1 - a));
  const z2 = sqrt(3 * a * a + z1 * z1);
  const frequency = (r, s) => s / (r ** 1.5 + s * a);
  const isco = (s) => frequency(3 + z2 - s * sign(a) * sqrt((3 - z1) * (3 + z1 + 2 * z2)), s);
  const lightRing = (s) => frequency(2 + 2 * cos((2 / 3) * acos(-s * a)), s);
  // The horizon's polar circumference is an elliptic integral, for which the midpoint rule converges exponentially.
  const arc = Array.from({ length: 64 }, (_, i) =>
    sqrt(horizon ** 2 + (a * cos((PI * (i + 0.5)) / 64)) ** 2),
  );
  const outputs = {
    ...kerrNewman(a, 0).outputs,
    iscoFrequency: isco(1),
    iscoFrequencyRetrograde: isco(-1),
    lightRingFrequency: lightRing(1),
    lightRingFrequencyRetrograde: lightRing(-1),
    ergosurfaceCircumference: 2 * PI * sqrt(4 + 2 * a * a),
    polarToEquatorial: arc.reduce((sum, length) => sum + length) / 64 / 2,
  };
  return { mass: 1, set: { chi: a }, outputs };
}

/** Sen, Phys. Rev. Lett. 69, 1006. Up to its sign, the axion is q² a cos θ / (r² + a² cos²θ), with r = b + s on the horizon. */
export function kerrSen(a, q) {
  const b = 1 - (q * q) / 2;
  const s = sqrt(b * b - a * a);
  const horizonAxion = (theta) => (-q * q * a * cos(theta)) / ((b + s) ** 2 + (a * cos(theta)) ** 2);
  const outputs = {
    horizonArea: 8 * PI * (b + s),
    entropy: 2 * PI * (b + s),
    temperature: s / (4 * PI * (b + s)),
    horizonAngularVelocity: a / (2 * (b + s)),
    electricPotential: q / 2,
    conservedCharge: q,
    scalarCharge_phi: (-q * q) / 2,
    scalarDipole_kappa: -q * q * a,
    poleScalar_kappa: horizonAxion(0),
  };
  return { mass: 1, set: { chi: a, q }, outputs, horizonAxion };
}

/** Kerr with the mass 1 and the spin a, boosted by v along the fifth dimension (Frolov, Zelnikov and Bleyer 1987). */
export function kaluzaKlein(a, v) {
  const [boost, horizon] = [1 / sqrt(1 - v * v), 1 + sqrt(1 - a * a)];
  const mass = 1 + (v * boost) ** 2 / 2;
  const outputs = {
    horizonArea: 8 * PI * horizon * boost,
    entropy: 2 * PI * horizon * boost,
    temperature: (horizon - 1) / (4 * PI * horizon * boost),
    horizonAngularVelocity: a / (2 * horizon * boost),
    electricPotential: v / 2,
  };
  return { mass, set: { alpha: sqrt(3), q: v * boost ** 2, chi: (a * boost) / mass ** 2 }, outputs };
}
