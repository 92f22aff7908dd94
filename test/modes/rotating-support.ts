import { expect } from "vitest";
import { complex, distance } from "../../contract/complex.js";
import { loadTheory, modes } from "../../src/index.js";

export const rotating = (name) => loadTheory(name, { spacetime: "rotating" });

/** At M = 1, unless the options fix another mass. */
export const modesOf = async (theory, set, options = {}) =>
  (await modes(await theory, { fix: { mass: 1 }, set, ...options })).modes;

export const omegaOf = ({ real, imaginary }) => complex(real, imaginary);

/** The mode and its estimate are within the limit, and the estimate covers the error beyond the reference's own. */
export function expectMode(mode, exact, limit, accuracy = 1e-10) {
  expect(distance(omegaOf(mode), exact)).toBeLessThan(Math.min(limit, mode.errorEstimate + accuracy));
  expect(mode.errorEstimate).toBeLessThan(limit);
}

export const expectSameMode = (mode, other, limit = 1e-5) =>
  expectMode(mode, omegaOf(other), limit, other.errorEstimate);
