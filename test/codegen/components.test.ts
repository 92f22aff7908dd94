import { expect, test } from "vitest";
import { evaluator } from "../../codegen/algebra/sample.js";
import { bound, derive } from "../../codegen/compile.js";
import { component } from "../../codegen/tensor/tensor.js";
import { theoryFromString } from "../../src/hosts/theories/sources.js";

// Any values will do for f, m and ψ and their derivatives along the isotropic radius.
const [rho, f, f1, f2, m, m1, m2, p1, p2] = [1.3, 0.7, 0.4, -0.9, 1.9, -0.6, 0.8, 0.35, -0.2];

const rootOf = (u, u1, u2) => [
  Math.sqrt(u),
  u1 / 2 / Math.sqrt(u),
  u2 / 2 / Math.sqrt(u) - u1 ** 2 / 4 / u ** 1.5,
];
const a = rootOf(m, m1, m2);
const JETS = {
  N: rootOf(f, f1, f2),
  a,
  r: [rho * a[0], a[0] + rho * a[1], 2 * a[1] + rho * a[2]],
  psi: [0.1, p1, p2],
};

/** A diagonal component of one of sgb-linear's tensors, where F = ψ. */
function derived(tensor, index) {
  const { expander } = derive(
    bound(theoryFromString("components", `use sgb-linear\nequation ${tensor}_{a b} = 0`)),
  );
  const value = component(expander.tensor(expander.theory.fieldEquations.at(-1), true), index, index);
  return evaluator(({ meaning }) =>
    meaning.kind === "jet" ? (JETS[meaning.of.name]?.[meaning.orders[0]] ?? 0) : Math.PI / 2,
  )(value);
}

/** As printed in arXiv:1903.02624, sections III.B and IV.A; the first F′ term of K_θθ has its missing f′. */
const PRINTED = [
  ["G", 0, (-f * m2) / m ** 2 + (3 * f * m1 ** 2) / (4 * m ** 3) - (2 * f * m1) / (rho * m ** 2)],
  ["G", 1, m1 ** 2 / (4 * m ** 2) + (m1 * f1) / (2 * f * m) + m1 / (rho * m) + f1 / (rho * f)],
  ["T", 0, (f * p1 ** 2) / (2 * m)],
  ["T", 1, p1 ** 2 / 2],
  ["T", 2, -((rho * p1) ** 2) / 2],
  [
    "K",
    0,
    p2 * f * ((2 * m1 ** 2) / m ** 4 + (8 * m1) / (m ** 3 * rho)) +
      p1 *
        f *
        ((4 * m2 * m1) / m ** 4 -
          (5 * m1 ** 3) / m ** 5 +
          (8 * m2) / (m ** 3 * rho) -
          (8 * m1 ** 2) / (m ** 4 * rho) +
          (8 * m1) / (m ** 3 * rho ** 2)),
  ],
  ["K", 1, -p1 * (f1 / f) * ((3 * m1 ** 2) / m ** 3 + (12 * m1) / (m ** 2 * rho) + 8 / (m * rho ** 2))],
  [
    "K",
    2,
    -p2 * (f1 / (f * m)) * ((2 * rho ** 2 * m1) / m + 4 * rho) +
      ((p1 * rho ** 2) / (f * m ** 2)) *
        (-2 * f1 * m2 + (4 * f1 * m1 ** 2) / m - 2 * f2 * m1 + (f1 ** 2 * m1) / f) +
      ((p1 * rho) / (f * m)) * ((2 * f1 * m1) / m - 4 * f2 + (2 * f1 ** 2) / f),
  ],
];

test.each(PRINTED)("the derived %s has the paper's diagonal component %i", (tensor, index, printed) => {
  expect(derived(tensor, index)).toBeCloseTo(printed, 12);
});
