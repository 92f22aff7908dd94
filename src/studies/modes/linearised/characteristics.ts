/**
 * The speeds of short waves about a spherical hole: the ω at which the principal symbol, for the covector −ω T + k
 * with a unit k, has a kernel that is not pure gauge. The equations are hyperbolic where all are real.
 * The longitudinal wave of a vector without a gauge symmetry is not among them, since its terms are of lower order.
 */
import type { Parity, PerturbedField } from "../../../../contract/perturbation.js";
import { complex, modulus, type Complex } from "../../../../contract/complex.js";
import { matrixFrom } from "../complex/matrix.js";
import { spectrumOf, type Pencil } from "../pencil.js";
import type { BackgroundPoint, LinearisedEquations } from "./equations.js";
import { paritiesOf } from "./sector.js";

/** By its components in the symbol's null frame. */
type Form = number[];

interface Polarisation {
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
const FASTEST = 100;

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

/**
 * The speeds of the waves that a sector holds, as a function of the place, for waves that run at `angle` to the
 * radial direction. Only l → ∞ has an angle other than zero. NaN if they can't be found.
 */
export function characteristicSpeeds(
  equations: LinearisedEquations,
  { l, parity }: { l: number; parity: Parity },
  angle = 0,
): (point: BackgroundPoint) => Complex[] {
  const { fields, functions, symbol } = equations.kernel;
  const parities = paritiesOf(equations);
  const k = turned(R, THETA, angle);
  const basis = fields
    .flatMap(({ name, kind }, field) => {
      const ofScalar = parities[functions.findIndex((f) => f.field === name)];
      return polarisationsOf(kind, turned(R, THETA, angle + Math.PI / 2), ofScalar).map((p) => ({
        ...p,
        field,
      }));
    })
    .filter((p) => p.parity === parity && p.helicity <= l);
  const count = 2 * basis.filter(({ propagates }) => propagates).length;
  const parts = basis.map((p) =>
    symbol.components.map((c) => (c.field === p.field ? p.component(c.indices) : 0)),
  );
  const byPower = symbol.terms.map(({ axes: [a, b] }) => [
    k[a] * k[b],
    -T[a] * k[b] - k[a] * T[b],
    T[a] * T[b],
  ]);

  return (point) => {
    if (count === 0) return [];
    const coefficients = equations.symbolAt(point);
    const entry = (power: number, i: number, j: number): number =>
      symbol.terms.reduce(
        (total, { row, column }, t) =>
          total + parts[i][row] * coefficients[2 * t] * byPower[t][power] * parts[j][column],
        0,
      );
    const pencil = [0, 1, 2].map((power) =>
      matrixFrom(basis.length, basis.length, (i, j) => complex(entry(power, i, j))),
    );
    const speeds = spectrumOf(pencil as Pencil, SHIFT) ?? [complex(NaN, NaN)];
    return speeds
      .toSorted((a, b) => modulus(a) - modulus(b))
      .filter((speed, i) => i < count || modulus(speed) < FASTEST);
  };
}
