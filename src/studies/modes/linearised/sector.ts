/** Which functions and equations describe the perturbations of a spherical hole, at one l and of one parity. */
import { InputError } from "../../../../contract/input-error.js";
import type { Parity } from "../../../../contract/perturbation.js";
import type { LinearisedEquations } from "./equations.js";

export interface Selection {
  functions: number[];
  /** Those that varying the functions gives, in the same order, and then those that the gauge left over. */
  equations: number[];
}

/** A coefficient this far below the largest of its equation is what rounding left of a field that vanishes. */
const NO_COUPLING = 1e-12;
/** A y at which no field of the background has died away, and at which none has a reason to vanish. */
const NEAR_THE_HOLE = 0.137;
const OFF_THE_EQUATOR = 1;
/** The lowest l at which every harmonic exists. */
const GENERIC_DEGREE = 2;

/** The same label for functions that are coupled on this background, directly or through others. */
export function coupledSets(equations: LinearisedEquations): number[] {
  const { terms, functions } = equations.kernel;
  const coefficients = equations.coefficientsAt(equations.pointAt(NEAR_THE_HOLE, OFF_THE_EQUATOR), {
    l: GENERIC_DEGREE,
    m: GENERIC_DEGREE,
  });
  const sizes = terms.map(
    ({ orders: [inTau] }, i) =>
      Math.hypot(coefficients[2 * i], coefficients[2 * i + 1]) / equations.size ** inTau,
  );
  const largest = functions.map(() => 0);
  terms.forEach(({ equation }, i) => (largest[equation] = Math.max(largest[equation], sizes[i])));

  let labels = [...functions.keys()];
  terms.forEach((term, i) => {
    const [kept, merged] = [labels[term.equation], labels[term.function]];
    if (sizes[i] > NO_COUPLING * largest[term.equation])
      labels = labels.map((label) => (label === merged ? kept : label));
  });
  return labels;
}

/** The parity of each function. A scalar takes that of the functions to which it couples. */
export function paritiesOf(equations: LinearisedEquations): Parity[] {
  const { functions, fields } = equations.kernel;
  const labels = coupledSets(equations);
  const isScalar = (field: string): boolean =>
    fields.some(({ name, kind }) => name === field && kind === "scalar");
  return labels.map((label, own) => {
    const coupled = functions.filter(({ field }, i) => labels[i] === label && !isScalar(field));
    const [polar, axial] = ["polar", "axial"].map((parity) => coupled.find((f) => f.parity === parity));
    if (!polar || !axial) return (polar ?? axial ?? functions[own]).parity;
    throw new InputError(
      "this theory mixes the parities: about this black hole, polar and axial perturbations drive each other",
      "A term that is odd under parity, with one epsilon_{a b c d}, does that unless the scalar that it holds vanishes.",
    );
  });
}

/** Whether the gauge leaves a function in, at this l. */
export function isKept(equations: LinearisedEquations, index: number, l: number): boolean {
  const { field, lowestDegree, keptFrom } = equations.kernel.functions[index];
  return l >= lowestDegree && (l >= (keptFrom ?? Infinity) || !equations.hasGaugeSymmetry(field));
}

export function selectSector(
  equations: LinearisedEquations,
  { l, parity }: { l: number; parity: Parity },
): Selection {
  const { functions } = equations.kernel;
  const parities = paritiesOf(equations);
  const present = [...functions.keys()].filter(
    (i) => parities[i] === parity && l >= functions[i].lowestDegree,
  );
  const kept = present.filter((i) => isKept(equations, i, l));
  return { functions: kept, equations: [...kept, ...present.filter((i) => !kept.includes(i))] };
}
