/** Splits the equations of a sector into systems that don't involve each other on this black hole. */
import { modulus } from "../../../../contract/complex.js";
import { entryOf } from "../complex/matrix.js";
import type { LinearisedEquations } from "../linearised/equations.js";
import { selectSector } from "../linearised/sector.js";
import type { Sector } from "../result.js";
import type { RadialTerm } from "../counted/radial-problem.js";

/** Equations that involve no function but their own. */
export interface RadialSystem extends Pick<Sector, "l" | "parity"> {
  /** By their places among the kernel's functions. */
  functions: number[];
  /** For each function, the field that it belongs to. */
  fields: string[];
  /** Those of the fields that have waves at this l. The others only follow them. */
  waves: string[];
  /** Their number: one for each function, and those that the gauge left over. */
  equations: number;
  /** Each with its place among the kernel's coefficients. `power` is that of the derivative in time. */
  terms: (RadialTerm & { index: number })[];
}

/** A coefficient this far below the largest of its equation is what rounding left of a field that vanishes. */
const NO_COUPLING = 1e-12;
/** Places at which the fields have not died away, and no coefficient has a reason to vanish. */
const PLACES = [0.137, 0.613];

/** The lowest l at which a field with a gauge symmetry radiates. */
const SPIN = { scalar: 0, vector: 1, metric: 2 };

const hasWaves = (linearised: LinearisedEquations, field: string, l: number): boolean =>
  linearised.kernel.fields.some(({ name, kind }) => name === field && l >= SPIN[kind]) ||
  !linearised.hasGaugeSymmetry(field);

/** Apart, they are cheaper, two equal fields keep their equal modes, and none hides a mode beside another's ω = 0. */
export function systemsOf(linearised: LinearisedEquations, sector: Sector): RadialSystem[] {
  const { kernel, size } = linearised;
  const { functions, equations } = selectSector(linearised, sector);
  const samples = PLACES.map((y) => linearised.coefficientsAt(linearised.pointAt(y), sector));
  const terms = kernel.terms
    .map((term, index) => ({
      ...term,
      index,
      size: Math.max(...samples.map((sample) => modulus(entryOf(sample, index)))) / size ** term.orders[0],
    }))
    .filter((term) => equations.includes(term.equation) && functions.includes(term.function));
  const largestIn = (equation: number): number =>
    Math.max(0, ...terms.map((term) => (term.equation === equation ? term.size : 0)));
  const involvedIn = (equation: number): number[] => {
    const least = NO_COUPLING * largestIn(equation);
    return terms
      .filter((term) => term.equation === equation && term.size > least)
      .map((term) => term.function);
  };

  let groups = functions.map((own) => ({ functions: [own], equations: [] as number[] }));
  for (const equation of equations) {
    const involved = [...involvedIn(equation), equation];
    const joined = groups.filter((group) => group.functions.some((own) => involved.includes(own)));
    if (joined.length === 0) continue;
    const merged = {
      functions: joined.flatMap((group) => group.functions),
      equations: [...joined.flatMap((group) => group.equations), equation],
    };
    groups = [...groups.filter((group) => !joined.includes(group)), merged];
  }

  return groups.flatMap((group) => {
    const columns = functions.filter((own) => group.functions.includes(own));
    const rows = equations.filter((own) => group.equations.includes(own));
    const fields = columns.map((own) => kernel.functions[own].field);
    const waves = [...new Set(fields)].filter((field) => hasWaves(linearised, field, sector.l));
    // All that such a system allows is a change of the hole's mass, charge, spin or place.
    if (waves.length === 0) return [];
    return {
      l: sector.l,
      parity: sector.parity,
      functions: columns,
      fields,
      waves,
      equations: rows.length,
      terms: terms
        .map(({ index, equation, function: own, orders: [power, derivative] }) => ({
          ...{ index, power, derivative },
          row: rows.indexOf(equation),
          column: columns.indexOf(own),
        }))
        .filter(({ row, column }) => row >= 0 && column >= 0),
    };
  });
}
