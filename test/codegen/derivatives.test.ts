import fc from "fast-check";
import { expect, test } from "vitest";
import { accurateLogarithm, accurateSum } from "../../codegen/algebra/cancellation.js";
import { gradient, partialDerivative } from "../../codegen/algebra/differentiate.js";
import {
  add,
  call,
  div,
  mul,
  number,
  ONE,
  pow,
  power,
  Graph,
  sub,
  variable,
  ZERO,
} from "../../codegen/algebra/expression.js";
import { FUNCTION_NAMES } from "../../codegen/algebra/functions.js";
import { evaluator } from "../../codegen/algebra/sample.js";
import { Simplifier } from "../../codegen/algebra/simplify.js";
import { nerdamerGradients } from "../../codegen/algebra/second-opinion.js";
import { byDifferences, inputsNear, jacobianMismatch } from "../../src/studies/checks/jacobian.js";
import { loadTheory } from "../../src/index.js";
import { firstGuess } from "../../src/studies/search/guess.js";
import { problemOf } from "../../src/studies/search/problem.js";
import { firstGrids } from "../../src/studies/search/first-grids.js";
import { catalogue } from "../../src/hosts/theories/sources.js";

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(0, 1),
    fc.tuple(fc.constantFrom(add, sub, mul, div, pow), tie("tree"), tie("tree")),
    fc.tuple(
      fc.constantFrom(...FUNCTION_NAMES).map((name) => (e) => call(name, e)),
      tie("tree"),
    ),
    fc.tuple(
      fc.constantFrom(-2, 0.5, 3).map((n) => (e) => power(e, n)),
      tie("tree"),
    ),
  ),
}));

test("both of our ways to differentiate agree with nerdamer's rules, also after simplifying", async () => {
  const { byOperation: secondOpinion } = await nerdamerGradients();
  const property = fc.property(tree, (shape) => {
    const graph = new Graph();
    const variables = ["u", "v"].map((name) => variable(graph, name, { kind: "coordinate" }));
    const build = (node) =>
      typeof node === "number" ? variables[node] : node[0](...node.slice(1).map(build));
    const [e, valueOf] = [build(shape), (v) => (v.name === "u" ? 0.37 : 0.61)];
    const exact = secondOpinion(e, valueOf).get(variables[0]) ?? 0;
    fc.pre(Math.abs(exact) < 1e3 && Math.abs(evaluator(valueOf)(e)) < 1e3);
    const ours = [
      gradient(e).get(variables[0]) ?? ZERO,
      partialDerivative(e, variables[0]),
      partialDerivative(new Simplifier().simplify(e), variables[0]),
    ];
    for (const derivative of ours) expect(evaluator(valueOf)(derivative)).toBeCloseTo(exact, 7);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test("nerdamer differentiates a whole expression as a sum of monomials, and agrees with the closed form", async () => {
  const { asMonomials } = await nerdamerGradients();
  const graph = new Graph();
  const [u, v] = ["u", "v"].map((name) => variable(graph, name, { kind: "constant", typical: 1 }));
  // exp(u v) (1 − √(1 + u²/v)), whose nested sum and minus sign nerdamer would get wrong by itself.
  const e = mul(call("exp", mul(u, v)), sub(ONE, power(add(ONE, div(power(u, 2), v)), 0.5)));
  const [a, b] = [0.37, 0.61];
  const root = Math.sqrt(1 + (a * a) / b);
  const partials = asMonomials(e, (w) => (w === u ? a : b));
  expect(partials.get(u)).toBeCloseTo(Math.exp(a * b) * (b * (1 - root) - a / b / root), 13);
  expect(partials.get(v)).toBeCloseTo(Math.exp(a * b) * (a * (1 - root) + (a / b) ** 2 / 2 / root), 13);
});

test("differences from one keep their digits for small arguments", () => {
  const graph = new Graph();
  const u = variable(graph, "u", { kind: "coordinate" });
  const atTiny = evaluator(() => 1e-20);
  expect(atTiny(accurateSum(sub(ONE, power(add(ONE, u), 0.5)))) * 1e20).toBeCloseTo(-0.5, 14);
  expect(atTiny(accurateSum(add(call("exp", u), number(-1)))) * 1e20).toBeCloseTo(1, 14);
  expect(atTiny(accurateSum(sub(ONE, call("cos", u)))) * 1e40).toBeCloseTo(0.5, 14);
  expect(atTiny(accurateLogarithm(add(ONE, u))) * 1e20).toBeCloseTo(1, 14);
});

test.each(catalogue())("every Jacobian of %s agrees with finite differences", async (name) => {
  const { spacetimes } = (await loadTheory(name)).kernel;
  for (const spacetime of spacetimes.length > 0 ? spacetimes : [undefined]) {
    const kernel = { ...(await loadTheory(name, { spacetime })).kernel, higherOrder: null };
    // A spin, or a complex scalar's winding and a frequency that has a cloud.
    const has = (wanted) => kernel.parameters.some(({ name }) => name === wanted);
    const spinning = has("chi") ? { chi: 0.5 } : has("omega") ? { m: 1, omega: 0.98 } : {};
    const problem = problemOf(kernel, { set: kernel.coordinates.length > 1 ? spinning : {} });
    const [grid] = firstGrids(problem);
    const inputs = inputsNear(kernel, firstGuess(problem, grid)).map((input) =>
      input.fill(0.7, input.length - kernel.readings),
    );
    const { equations, lowerConditions, upperConditions, requirements, outputs, firstLaw, probes } = kernel;
    for (const part of [
      equations,
      lowerConditions,
      upperConditions,
      requirements,
      outputs,
      firstLaw,
      ...probes.map((probe) => probe.quantities),
    ])
      expect(jacobianMismatch(kernel, part, inputs, byDifferences(part)), part.names.join()).toBeLessThan(
        1e-5,
      );
  }
});

test("that comparison notices a wrong derivative", async () => {
  const { kernel } = await loadTheory("toy");
  const wrong = (row, input) => byDifferences(kernel.equations)(row, input).map((value) => -value);
  expect(
    jacobianMismatch(
      kernel,
      kernel.equations,
      [new Float64Array(8).slice(0, 5 + kernel.readings).fill(1)],
      wrong,
    ),
  ).toBeCloseTo(2, 6);
});
