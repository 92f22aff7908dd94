import fc from "fast-check";
import { expect, test } from "vitest";
import {
  add,
  call,
  div,
  Graph,
  mul,
  number,
  pow,
  power,
  variable,
} from "../../codegen/algebra/expression.js";
import { programOf, slotsIn } from "../../codegen/print/program.js";
import { add as plus, complex, distance, multiply } from "../../contract/complex.js";
import { valueAt } from "../../contract/taylor.js";
import { inComplexNumbers, inReals } from "../../src/machine/evaluate.js";
import { applied } from "../../src/machine/function-series.js";
import { Machine, ownMachine, plainLoops } from "../../src/machine/machine.js";
import { inComplexTaylorSeries, inTaylorSeries } from "../../src/machine/series.js";
import { instantiate, plainInstances } from "../../src/machine/wasm.js";

const ELEMENTARY = "sqrt exp expm1 log log1p abs sign sin cos tan asin acos atan sinh cosh tanh".split(" ");

function written(formulas) {
  const graph = new Graph();
  const inputs = ["x", "y"].map((name) => variable(graph, name, { kind: "coordinate" }));
  return programOf(formulas(...inputs), slotsIn(inputs));
}

/** Each builds on earlier values, once in the graph and once in numbers, and keeps them positive and moderate. */
const RULES = [
  [(a, b) => add(a, b), (a, b) => a + b],
  [(a, b) => div(mul(a, b), add(a, b)), (a, b) => (a * b) / (a + b)],
  [(a, b) => add(mul(number(0.5), a), call("atan", b)), (a, b) => 0.5 * a + Math.atan(b)],
  [(a, b) => mul(power(add(a, number(1)), -1.5), b), (a, b) => (a + 1) ** -1.5 * b],
  [(a, b) => pow(a, call("tanh", b)), (a, b) => a ** Math.tanh(b)],
];
const recipes = fc.array(fc.tuple(fc.nat(RULES.length - 1), fc.nat(), fc.nat()), {
  minLength: 1,
  maxLength: 12,
});
const follow = (recipe, form, ...start) =>
  recipe
    .reduce(
      (all, [rule, a, b]) => [...all, RULES[rule][form](all[a % all.length], all[b % all.length])],
      start,
    )
    .slice(-3);

test("a random formula has its value in each arithmetic, to the same bits without WebAssembly", () => {
  expect(instantiate("machine", 1)).toBeDefined();
  const machines = [ownMachine(), new Machine(plainInstances(plainLoops))];
  const property = fc.property(recipes, fc.constantFrom(1, 2, 16, 37), (recipe, count) => {
    const program = written((x, y) => follow(recipe, 0, x, y));
    const xs = Array.from({ length: count }, (_, i) => 0.7 + i / 50);
    const exact = (shift) => xs.flatMap((x) => follow(recipe, 1, x + shift, 1.2));
    const [fast, plain] = machines.map((machine) => {
      const [reals, complexes] = [new Float64Array(3 * count), new Float64Array(6 * count)];
      inReals(program, machine)(Float64Array.from(xs.flatMap((x) => [x, 1.2])), reals, count);
      const stepped = Float64Array.from(xs.flatMap((x) => [x, 0.01, 1.2, 0]));
      inComplexNumbers(program, machine)(stepped, complexes, count);
      const series = inTaylorSeries(program, 8, count, (slot) => (slot === 0 ? [xs, 1] : [1.2]), machine);
      const stepAway = xs.flatMap((x) => [x, 0.01]);
      const complexSeries = inComplexTaylorSeries(
        program,
        6,
        count,
        (slot) => (slot === 0 ? [stepAway, 1] : [1.2]),
        machine,
      );
      return { reals, complexes, series, complexSeries };
    });
    expect(plain).toEqual(fast);
    const [here, nearby] = [exact(0), exact(0.01)];
    here.forEach((value, i) => {
      const series = fast.series[i % 3].map((row) => row[Math.floor(i / 3)]);
      expect(fast.reals[i] / value).toBeCloseTo(1, 12);
      expect(valueAt(series, 0.01) / nearby[i]).toBeCloseTo(1, 11);
      const at = 2 * Math.floor(i / 3);
      const aside = fast.complexSeries[i % 3].map((row) => complex(row[at], row[at + 1]));
      const back = aside.reduceRight((total, c) => plus(multiply(total, complex(0, -0.01)), c));
      expect(distance(back, complex(value)) / value).toBeLessThan(1e-11);
      const offAxis = series.reduceRight(
        (total, c) => plus(multiply(total, complex(0, 0.01)), complex(c)),
        complex(0),
      );
      expect(
        distance(complex(fast.complexes[2 * i], fast.complexes[2 * i + 1]), offAxis) / value,
      ).toBeLessThan(1e-11);
    });
  });
  fc.assert(property, { seed: 23, numRuns: 25 });
});

test("numbers that aren't finite survive JSON", () => {
  const program = written(() => [Infinity, -Infinity, NaN].map(number));
  const out = new Float64Array(3);
  inReals(JSON.parse(JSON.stringify(program)))(new Float64Array(2), out);
  expect([...out]).toEqual([Infinity, -Infinity, NaN]);
});

test("a program still runs after others have crowded it out of the machine's memory", () => {
  const machine = new Machine(plainInstances(plainLoops));
  const square = inReals(
    written((x) => [mul(x, x)]),
    machine,
  );
  const large = written((x) => Array.from({ length: 5000 }, (_, i) => add(x, number(i))));
  const out = new Float64Array(10_000);
  for (let x = 1; machine.epoch < 3; x++) {
    inReals(large, machine)(Float64Array.of(0, 0, x, 0), out, 2);
    expect(out[9999]).toBe(x + 4999);
    square(Float64Array.of(x, 0), out);
    expect(out[0]).toBe(x * x);
  }
});

test("a series may be divided by its own variable", () => {
  const program = written((x) => [div(call("sin", x), x)]);
  const [rows] = inTaylorSeries(program, 4, 1, () => [null, 1]);
  [1, 0, -1 / 6, 0, 1 / 120].forEach((c, n) => expect(rows[n][0]).toBeCloseTo(c, 15));
});

test.each(ELEMENTARY)("the series of %s sums to the function", (name) => {
  const argument = [0.4, 1, -2, 0.5, 0, 0, 0, 0, 0, 0];
  expect(valueAt(applied(name, [argument]), 0.01)).toBeCloseTo(Math[name](valueAt(argument, 0.01)), 14);
});

test("a power has a series unless its base vanishes at a branch point", () => {
  expect(
    applied("pow", [
      [0, 1, 1, 0],
      [2, 0, 0, 0],
    ]),
  ).toEqual([0, 0, 1, 2]);
  expect(
    applied("pow", [
      [0, 1],
      [0.5, 0],
    ])[1],
  ).not.toSatisfy(Number.isFinite);
  expect(applied("abs", [[0, 1]])[1]).toBeNaN();
});
