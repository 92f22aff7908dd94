import { expect, test } from "vitest";
import { evaluator } from "../../codegen/algebra/sample.js";
import { bound, compile } from "../../codegen/compile.js";
import { Expander } from "../../codegen/tensor/expander.js";
import { component } from "../../codegen/tensor/tensor.js";
import { theoryFromString } from "../../src/hosts/theories/sources.js";
import { loadTheory, solve } from "../../src/index.js";
import { expectOutputs, KINETIC, MAXWELL, plain, theoryOf } from "../support/theories.js";

const dimensionsOf = ({ kernel }) =>
  Object.fromEntries(kernel.parameters.map(({ name, dimension }) => [name, dimension]));

test.each([
  ["edgb", { rh: 1, alpha: 2, beta: 0, gamma: 0 }],
  ["massive-sgb", { rh: 1, alpha: 2, mu: -1 }],
  ["born-infeld", { rh: 1, q: 1, b: -1 }],
  ["quartic-gravity", { rh: 1, lambda: 6 }],
  ["schwarzschild-ads", { rh: 1, Lambda: -2 }],
])("the parameters of %s get the powers of length that make its action homogeneous", async (name, powers) => {
  expect(dimensionsOf(await loadTheory(name))).toEqual(powers);
});

test("a length that is typed as a number leaves no symmetry of scale", async () => {
  const theory = await theoryOf(
    `spacetime static; scalar psi; parameter a = 1; action R - ${KINETIC} - psi^2 + a * psi * GB`,
  );
  expect([theory.kernel.isScaleFree, dimensionsOf(theory).a]).toEqual([false, null]);
});

test("the user's outputs have a dimension, unless their terms disagree", async () => {
  const { kernel } = await theoryOf(
    "use edgb; output a = alpha / mass^2; output b = r(0.5) * scalarCharge; output c = mass + entropy",
  );
  expect(kernel.dimensions.outputs.slice(-3)).toEqual([0, 2, null]);
});

test("a parameter that stands only in a guess is known as such", async () => {
  const { kernel } = await theoryOf(
    `spacetime static; ${MAXWELL}; scalar psi; parameter p = 1; parameter a = 1; action R - F_{a b} * F^{a b} - a * ${KINETIC}; guess psi = p * a`,
  );
  expect(kernel.parameters.map(({ role }) => role)).toEqual(["size", "state", "guess", "coupling"]);
});

test("labels are in the user's names, with file and line, and temporaries are named after the shapes", async () => {
  expect((await plain("field u; equation u' = u; at x = 0: u = 1")).kernel.equations.names).toEqual([
    "u' = u (theory.eq:3)",
  ]);
  const { header, formulation } = compile(theoryFromString("mine", "use edgb"));
  expect(header.spacetime).toBe("static");
  expect(formulation.parts.equations[2].name).toMatch(/variation\(psi\) = 0 \(spacetimes\/scalar\.eq:\d+\)/);
  expect([...formulation.names().values()]).toEqual(expect.arrayContaining(["r", "r_x", "F"]));
});

const vectors = (names) =>
  names
    .map(
      (v, i) =>
        `vector ${v} with charge q${v}; parameter q${v} = ${0.2 + i / 10}; F${v}_{a b} = nabla_{a}(${v}_{b}) - nabla_{b}(${v}_{a})`,
    )
    .join("; ");

// Reissner and Nordström's hole, with the squares of the charges added.
test("three vectors each keep their charge", async () => {
  const names = ["U", "V", "Z"];
  const theory = await theoryOf(
    `spacetime static; ${vectors(names)}; action R ${names.map((v) => `- F${v}_{a b} * F${v}^{a b}`).join(" ")}`,
  );
  expectOutputs(
    solve(theory),
    { mass: (1 + 0.04 + 0.09 + 0.16) / 2, electricPotential_V: 0.3, conservedCharge_Z: 0.4 },
    1e-9,
  );
});

test("two vectors can be given by field equations", async () => {
  const stress = (v) => `2 * F${v}_{a c} * F${v}_{b}^{c} - g_{a b} * F${v}_{c d} * F${v}^{c d} / 2`;
  const theory = await theoryOf(
    `spacetime static; ${vectors(["U", "V"])}; equation G_{a b} = ${stress("U")} + ${stress("V")}; equation nabla^{a}(FU_{a b}) = 0; equation nabla^{a}(FV_{a b}) = 0`,
  );
  expectOutputs(solve(theory), { mass: (1 + 0.04 + 0.09) / 2, electricPotential_U: 0.2 }, 1e-9);
});

test("an output of the user's reads each scalar's own charge", async () => {
  // Two free scalars with linear couplings in the ratio 1 : 2 have their charges in that ratio.
  const theory = await theoryOf(
    `spacetime static; scalar psi, xi; action R - ${KINETIC} - nabla_{a}(xi) * nabla^{a}(xi) + (psi + 2 * xi) * GB / 100; output ratio = scalarCharge_xi / scalarCharge_psi`,
  );
  expect(solve(theory).outputs.ratio).toBeCloseTo(2, 8);
});

test("the conserved charge follows the action's normalisation, and gives way to an output of the user's", async () => {
  const action = `spacetime static; ${MAXWELL}; action R - 2.25 * F_{a b} * F^{a b}`;
  expectOutputs(
    solve(await theoryOf(action)),
    { conservedCharge: 2.25 * 0.4, mass: (1 + 2.25 * 0.16) / 2 },
    1e-9,
  );
  expect(solve(await theoryOf(`${action}; output conservedCharge = 7`)).outputs.conservedCharge).toBe(7);
});

test("a condition may stand inside the interval", async () => {
  const theory = await plain(
    "field u; equation u'' = -u; at x = 0.3: u = sin(0.3); at x = 0.6: u' = cos(0.6); output end = u(1)",
  );
  expectOutputs(solve(theory), { end: Math.sin(1) }, 1e-9);
});

test("an odd scalar vanishes on a static hole, whatever its guess", async () => {
  const theory = await theoryOf(
    `spacetime static; scalar psi with odd parity; action R - ${KINETIC} + psi^2 * GB / 4; guess psi = 0.4`,
  );
  expectOutputs(solve(theory), { mass: 0.5, horizonScalar: 0 }, 1e-9);
});

test("the volume form and the inverse are right for a metric with g_tx", () => {
  const origin = theoryFromString("tilted", "spacetime static\naction R");
  const tilted = (read) => (request) => {
    const source = read(request);
    if (request.library !== "metric") return source;
    return {
      ...source,
      text: source.text.replace("metric_{i j} =", "metric_{i j} = r * (dt_{i} * dx_{j} + dx_{i} * dt_{j})"),
    };
  };
  const expander = new Expander(bound({ ...origin, reader: () => tilted(origin.reader()) }));
  const [N, a, r, theta] = [0.7, 1.9, 1.3, 0.4];
  const at = evaluator(({ name }) => ({ N, a, r, theta })[name]);
  const geometry = expander.geometry();
  const block = (N * a) ** 2 + r ** 2;
  expect(at(geometry.volume)).toBeCloseTo(Math.sqrt(block) * r ** 2 * Math.sin(theta), 13);
  expect(at(component(geometry.flip(geometry.flip(geometry.metric, 0), 1), 0, 1))).toBeCloseTo(r / block, 13);
});
