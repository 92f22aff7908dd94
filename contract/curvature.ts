/** The curvature of a circular metric from its jets, in any arithmetic: the generator's expressions, or a program's steps. */
import type { Components, Jet } from "./metric.js";

export interface Arithmetic<T> {
  number(value: number): T;
  add(a: T, b: T): T;
  mul(a: T, b: T): T;
  inverse(a: T): T;
}

/** In the chart (t, x, θ, φ − ωt) of an observer without angular momentum, where the metric at this point is diagonal. */
export interface Curvature<T> {
  /** g^aa */
  inverse: T[];
  /** G_ab */
  einstein(a: number, b: number): T;
  ricciScalar: T;
  kretschmann: T;
  gaussBonnet: T;
}

const AXES = [0, 1, 2, 3];
const PAIRS = AXES.flatMap((a) => AXES.slice(a + 1).map((b) => [a, b]));
/** The entry of a jet, by the axes of its derivatives. */
const ENTRIES: Record<string, keyof Jet | undefined> = {
  "": "value",
  1: "slope",
  2: "byTheta",
  11: "curvature",
  12: "slopeByTheta",
  21: "slopeByTheta",
  22: "byThetaTheta",
};

export function curvatureOf<T>(metric: Components<Jet<T>>, arithmetic: Arithmetic<T>): Curvature<T> {
  const { number, add, mul, inverse } = arithmetic;
  const zero = number(0);
  const sum = (terms: T[]): T => terms.reduce(add, zero);
  const product = (factor: number, ...factors: T[]): T => factors.reduce(mul, number(factor));

  const { tt, tphi, radial, thetatheta, phiphi } = metric;
  const dragging = product(-1, tphi.value, inverse(phiphi.value));
  const g = (a: number, b: number, ...by: number[]): T => {
    const entry = ENTRIES[by.join("")];
    const isTimeAndAngle = (a === 0 && b === 3) || (a === 3 && b === 0);
    if (!entry || (a !== b && !isTimeAndAngle)) return zero;
    if (a === b && a > 0) return [radial, thetatheta, phiphi][a - 1][entry];
    const turned = add(tphi[entry], mul(dragging, phiphi[entry]));
    return a === b ? add(tt[entry], mul(dragging, add(tphi[entry], turned))) : turned;
  };
  const up = AXES.map((a) => inverse(g(a, a)));
  const christoffel = AXES.map((e) =>
    AXES.map((a) => AXES.map((b) => product(0.5, sum([g(e, a, b), g(e, b, a), product(-1, g(a, b, e))])))),
  );
  const known = new Map<string, T>();
  const riemann = (a: number, b: number, c: number, d: number): T => {
    if (a === b || c === d) return zero;
    if (a > b) return product(-1, riemann(b, a, c, d));
    if (c > d) return product(-1, riemann(a, b, d, c));
    const key = [`${a}${b}`, `${c}${d}`].sort().join();
    const half = (i: number, j: number): T =>
      sum([
        product(0.5, add(g(a, j, b, i), g(b, i, a, j))),
        ...AXES.map((e) => product(1, up[e], christoffel[e][b][i], christoffel[e][a][j])),
      ]);
    if (!known.has(key)) known.set(key, add(half(c, d), product(-1, half(d, c))));
    return known.get(key) as T;
  };
  const ricci = AXES.map((b) => AXES.map((d) => sum(AXES.map((a) => mul(up[a], riemann(a, b, a, d))))));
  const ricciScalar = sum(AXES.map((a) => mul(up[a], ricci[a][a])));
  const squared = (value: T, axes: number[]): T => product(1, value, ...axes.map((a) => up[a]), value);
  const kretschmann = product(
    4,
    sum(PAIRS.flatMap(([a, b]) => PAIRS.map(([c, d]) => squared(riemann(a, b, c, d), [a, b, c, d])))),
  );
  const ricciSquared = sum(AXES.flatMap((a) => AXES.map((b) => squared(ricci[a][b], [a, b]))));
  return {
    inverse: up,
    einstein: (a, b) => (a === b ? add(ricci[a][a], product(-0.5, g(a, a), ricciScalar)) : ricci[a][b]),
    ricciScalar,
    kretschmann,
    gaussBonnet: sum([mul(ricciScalar, ricciScalar), product(-4, ricciSquared), kretschmann]),
  };
}
