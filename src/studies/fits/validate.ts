/** Compares the exported functions of a model with those of a solution that it was not fitted to. */
import { layoutOf } from "../../../contract/kernel.js";
import { FieldSampler } from "../../core/grids/sampler.js";
import { constantsOf } from "../../core/grids/transfer.js";
import { unitsOf } from "../../core/kernel/units.js";
import { evenlySpaced, largest } from "../../core/linear/vectors.js";
import type { Solution } from "../../core/solver/solution.js";
import { evaluatorOf, FIRST_ORDERS, type Formula, type Place } from "./formula.js";
import { placesAt, type Model } from "./model.js";

/** Evenly spaced places fall between Chebyshev's, and take in the ends, where a polynomial is worst. */
const RADII = evenlySpaced(0, 1, 101);

function placesOf({ theory: { kernel }, approximation }: Solution): (x: number, theta: number) => Place {
  const { jetSize } = layoutOf(kernel);
  const sampler = new FieldSampler(approximation);
  const jets = new Float64Array(jetSize * kernel.fields.length);
  const constant = [...constantsOf(approximation)];
  const entries = FIRST_ORDERS.slice(0, 1 + kernel.coordinates.length);
  return (x, theta) => {
    sampler.jetsAt(x, theta, jets);
    return {
      coordinate: [x, theta],
      constant,
      field: kernel.fields.map((_, field) => entries.map((entry) => jets[field * jetSize + entry])),
    };
  };
}

/** The hole's size to the power of length that a formula has: what it gains when each constant is its natural size. */
function unitOf(formula: Formula, { theory: { kernel }, approximation }: Solution): number {
  const units = [...unitsOf(kernel, constantsOf(approximation))];
  const field = kernel.fields.map(() => [Math.SQRT1_2]);
  const valueWith = (constant: number[]): number =>
    evaluatorOf(formula)({ coordinate: [1 / 2, 1], constant, field });
  return Math.abs(valueWith(units) / valueWith(units.map(() => 1))) || 1;
}

export interface Comparison {
  /** For each function, in units of the hole's size, or relative where the function grows without bound. */
  errors: Record<string, number>;
  /** The largest for any first derivative, against the same scale or its own size. */
  derivativeError: number;
}

export function compare(model: Model, values: number[], truth: Solution, angles: number[]): Comparison {
  const [mine, exact] = [placesAt(model, values), placesOf(truth)].map((placeAt) =>
    RADII.flatMap((x) => angles.map((theta) => placeAt(x, theta))),
  );
  const errorOf = (formula: Formula, scaleAt: (i: number, expected: number) => number): number => {
    const value = evaluatorOf(formula);
    let most = 0;
    for (let i = 0; i < exact.length; i++) {
      const expected = value(exact[i]);
      if (Number.isFinite(expected))
        most = Math.max(most, Math.abs(value(mine[i]) - expected) / scaleAt(i, Math.abs(expected)));
    }
    return most;
  };
  const measured = model.ansatz.functions.map(({ name, value, derivatives }) => {
    const [unit, values] = [unitOf(value, truth), exact.map(evaluatorOf(value))];
    const isBounded = values.every(Number.isFinite);
    const scales = values.map((here) => (isBounded ? unit : Math.max(unit, Math.abs(here))));
    const slopes = derivatives.map((formula) => errorOf(formula, (i, slope) => Math.max(scales[i], slope)));
    return { name, error: errorOf(value, (i) => scales[i]), slopes };
  });
  // Two functions may share a name, as when a scalar is called like a component.
  const worstOf = (name: string): number =>
    largest(measured.flatMap((m) => (m.name === name ? m.error : [])));
  return {
    errors: Object.fromEntries(measured.map(({ name }) => [name, worstOf(name)])),
    derivativeError: largest(measured.flatMap(({ slopes }) => slopes)),
  };
}
