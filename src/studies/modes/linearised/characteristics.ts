/**
 * Short waves about a spherical hole, from the principal symbol. Their speeds are the ω at which, for the covector
 * −ω T + k with a unit k, it has a kernel that is not pure gauge. The equations are hyperbolic where all are real.
 * The longitudinal wave of a vector without a gauge symmetry is not among them, since its terms are of lower order.
 */
import { complex, modulus, type Complex } from "../../../../contract/complex.js";
import type { Parity, PerturbedField } from "../../../../contract/perturbation.js";
import { matrixFrom, type ComplexMatrix } from "../complex/matrix.js";
import { spectrumOf, type Pencil } from "../pencil.js";
import type { BackgroundPoint, LinearisedEquations } from "./equations.js";
import { paritiesOf } from "./sector.js";

/** By its components in the symbol's null frame. */
type Form = number[];

export interface Polarisation {
  field: number;
  /** It is seen by the harmonics from l = helicity on. */
  helicity: number;
  parity: Parity;
  /** False for those that only hold a constraint. */
  propagates: boolean;
  component(indices: number[]): number;
}

const [T, R, THETA, PHI]: Form[] = [
  [1 / 2, 1 / 2, 0, 0],
  [-1 / 2, 1 / 2, 0, 0],
  [0, 0, 1, 0],
  [0, 0, 0, 1],
];

/** Near the speed of light, and on no axis of symmetry, so that it is no eigenvalue. */
const SHIFT = complex(0.31, 0.83);
/** The constraints have infinite speeds, which rounding brings down to about 1e4. */
export const FASTEST = 100;

const turned = (from: Form, to: Form, angle: number): Form =>
  from.map((part, i) => part * Math.cos(angle) + to[i] * Math.sin(angle));

/** The gauge leaves those that have no component along k. `across` is the unit form at right angles to k and Φ. */
function polarisationsOf(
  kind: PerturbedField["kind"],
  across: Form,
  ofScalar: Parity,
): Omit<Polarisation, "field">[] {
  const of = (
    helicity: number,
    parity: Parity,
    propagates: boolean,
    component: Polarisation["component"],
  ): Omit<Polarisation, "field"> => ({ helicity, parity, propagates, component });
  const product = (u: Form, v: Form, [a, b]: number[]): number => (u[a] * v[b] + u[b] * v[a]) / 2;
  if (kind === "scalar") return [of(0, ofScalar, true, () => 1)];
  if (kind === "vector")
    return [
      of(0, "polar", false, ([a]) => T[a]),
      of(1, "polar", true, ([a]) => across[a]),
      of(1, "axial", true, ([a]) => PHI[a]),
    ];
  return [
    of(0, "polar", false, (ab) => product(T, T, ab)),
    of(0, "polar", false, (ab) => product(across, across, ab) + product(PHI, PHI, ab)),
    of(1, "polar", false, (ab) => product(T, across, ab)),
    of(1, "axial", false, (ab) => product(T, PHI, ab)),
    of(2, "polar", true, (ab) => product(across, across, ab) - product(PHI, PHI, ab)),
    of(2, "axial", true, (ab) => product(across, PHI, ab)),
  ];
}

/** For waves that run at `angle` to the radial direction. Only l → ∞ has an angle other than zero. */
export function polarisationsIn(equations: LinearisedEquations, angle = 0): Polarisation[] {
  const { fields, functions } = equations.kernel;
  const parities = paritiesOf(equations);
  return fields.flatMap(({ name, kind }, field) => {
    const ofScalar = parities[functions.findIndex((f) => f.field === name)];
    return polarisationsOf(kind, turned(R, THETA, angle + Math.PI / 2), ofScalar).map((p) => ({
      ...p,
      field,
    }));
  });
}

export interface Symbol {
  /** In ω, of the second derivatives. Each stands with its covector, and not with i times that. */
  pencil: Pencil;
  masses: ComplexMatrix;
}

/** Between these polarisations, as a function of the place. */
export function symbolOn(
  equations: LinearisedEquations,
  basis: Polarisation[],
  angle = 0,
): (point: BackgroundPoint) => Symbol {
  const { components, terms } = equations.kernel.symbol;
  const k = turned(R, THETA, angle);
  const parts = basis.map((p) => components.map((c) => (c.field === p.field ? p.component(c.indices) : 0)));
  const weights = terms.map(({ axes: [a, b] }) =>
    a === undefined ? [0, 0, 0, 1] : [k[a] * k[b], -T[a] * k[b] - k[a] * T[b], T[a] * T[b], 0],
  );
  return (point) => {
    const coefficients = equations.symbolAt(point);
    const [constant, linear, quadratic, masses] = [0, 1, 2, 3].map((kind) =>
      matrixFrom(basis.length, basis.length, (i, j) =>
        complex(
          terms.reduce(
            (total, { row, column }, t) =>
              total + parts[i][row] * coefficients[2 * t] * weights[t][kind] * parts[j][column],
            0,
          ),
        ),
      ),
    );
    return { pencil: [constant, linear, quadratic], masses };
  };
}

/** Two for each polarisation that propagates. NaN if they can't be found. */
export function speedsOf(pencil: Pencil, basis: Polarisation[]): Complex[] {
  const count = 2 * basis.filter(({ propagates }) => propagates).length;
  if (count === 0) return [];
  return (spectrumOf(pencil, SHIFT) ?? [complex(NaN, NaN)])
    .toSorted((a, b) => modulus(a) - modulus(b))
    .filter((speed, i) => i < count || modulus(speed) < FASTEST);
}
