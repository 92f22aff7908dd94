import { expect } from "vitest";
import { theoryOf } from "./theories.js";

const kinetic = (name) => `nabla_{a}(${name}) * nabla^{a}(${name})`;

/** Where hair with 0, 1 and 2 nodes leaves Schwarzschild if F ≈ ψ²/2, as α/rh², by the solver of static-reference.json. */
export const ONSETS = [0.18140321231567, 1.2189998244928, 3.1834718855523];
/** The same for `chargedHair` at α = −10, as Q/M, by an independent solver. */
export const CHARGED_ONSETS = [0.6488957889, 0.9440747197, 0.9923286413];

/** `scalarized-gb` without its guess. */
export const unguessed = () =>
  theoryOf(
    `spacetime static; scalar psi; parameter alpha = 1; action R - ${kinetic("psi")} + alpha * (1 - exp(-3 * psi^2)) / 3 * GB`,
  );

/** Its η/M² is 16 α/rh² of `ONSETS`. */
export const quadraticGb = () =>
  theoryOf(
    `spacetime static; scalar phi; parameter eta = 1; action R - ${kinetic("phi")} / 2 + eta / 8 * phi^2 * GB`,
  );

export const chargedHair = () =>
  theoryOf(`spacetime static; scalar phi; vector A with charge Q; parameter Q = 0.1; parameter alpha = -10
F_{a b} = nabla_{a}(A_{b}) - nabla_{b}(A_{a})
action R - 2 * ${kinetic("phi")} - exp(-alpha * phi^2) * F_{a b} * F^{a b}`);

/** Each scalar alone is that of `scalarized-gb`, at α and at k α. */
export const twoScalars = () =>
  theoryOf(`spacetime static; scalar psi; scalar phi; parameter alpha = 0.1; parameter k = 1
F(p) = (1 - exp(-3 * p^2)) / 6
action R - ${kinetic("psi")} - ${kinetic("phi")} + 2 * alpha * (F(psi) + k * F(phi)) * GB`);

/** A potential with two minima, whose hair no bifurcation leads to. */
export const falseVacuum = () =>
  theoryOf(`spacetime static; scalar phi; V(p) = (p^2 - 0.8 * p + 0.1) * p^2 / 4
action R - 16 * pi * (${kinetic("phi")} / 2 + V(phi))`);

/** Schwarzschild is linearly stable at every size, and yet there is hair. */
export const quarticCoupling = () =>
  theoryOf(`spacetime static; scalar phi; parameter l2 = 1; parameter kappa = 1000
action R - 2 * ${kinetic("phi")} + l2 * (1 - exp(-kappa * phi^4)) / (4 * kappa) * GB`);

export const spinInduced = (parity) =>
  theoryOf(`spacetime rotating; scalar phi${parity === "odd" ? " with odd parity" : ""}; parameter l2 = 1
action R - 2 * ${kinetic("phi")} + l2 * (1 - exp(-6 * phi^2)) / 12 * GB`);

/** The curve is complete, and its events are of this kind and lie at these values, to a relative limit. */
export function expectEvents({ events, parameter, complete, reason }, kind, values, limit) {
  expect(complete, reason).toBe(true);
  expect(events.map((event) => event.kind)).toEqual(values.map(() => kind));
  values.forEach((value, i) =>
    expect(Math.abs(events[i].parameters[parameter] / value - 1)).toBeLessThan(limit),
  );
}
