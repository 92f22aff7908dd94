import { describe, expect, test } from "vitest";
import { branch, InputError, loadTheory, NoSolution, solve } from "../../src/index.js";
import { folder } from "../support/command.js";
import {
  chargedHair,
  falseVacuum,
  quadraticGb,
  quarticCoupling,
  twoScalars,
  unguessed,
} from "../support/hairy-theories.js";
import { rows } from "../support/static-reference.json";
import { expectOutputs, KINETIC, theoryOf } from "../support/theories.js";

const REFERENCE = rows.filter(({ theory }) => theory === "scalarized-gb");

/** The --fix that a note on another solution names. */
function wayIn(notes) {
  const [, name, value] = notes.join().match(/another solution .* --fix (\w+)=(\S+)/);
  return { [name]: Number(value) };
}

describe("from a bifurcation", () => {
  test.each(REFERENCE)("the reference row at $parameters", async ({ parameters, outputs, accuracy }) => {
    const found = solve(await unguessed(), { set: parameters, nodes: 0 });
    expectOutputs(found, outputs, 1e-8, accuracy);
    expect(found.notes).toEqual([]);
  });

  test("in another unit, by finite differences", async () => {
    const { outputs } = solve(await unguessed(), {
      set: { rh: 1e6, alpha: 0.25e12 },
      nodes: 0,
      method: "fd",
    });
    expect(outputs.mass / 1e6).toBeCloseTo(REFERENCE[0].outputs.mass, 7);
  });

  test("charged hair, which has more entropy than Reissner-Nordström", async () => {
    const { outputs } = solve(await chargedHair(), { set: { Q: 0.8 }, fix: { mass: 1 }, nodes: 0 });
    expect(outputs.horizonScalar).toBeGreaterThan(0.1);
    expect(outputs.entropy).toBeGreaterThan(1.01 * Math.PI * 1.6 ** 2);
  });

  test("hair with a node, whose charge and horizon value differ in sign", async () => {
    const { outputs } = solve(await quadraticGb(), { set: { eta: 18.5 }, fix: { mass: 1 }, nodes: 1 });
    expect(outputs.horizonScalar * outputs.scalarCharge).toBeLessThan(-1e-4);
  });

  test("a branch that starts without hair takes it where it sets in", async () => {
    const { points, nodes } = branch(await unguessed(), {
      nodes: 0,
      vary: { alpha: { from: 0.15, to: 0.25 } },
    });
    expect(nodes).toBe(0);
    expectOutputs(points.at(-1), REFERENCE[0].outputs, 1e-8, 1e-13);
  });
});

describe("where no bifurcation leads", () => {
  test("hair from a potential", async () => {
    const found = solve(await falseVacuum(), { set: { rh: 0.1 }, nodes: 0 });
    // By an independent solver.
    expectOutputs(found, { mass: 3.843379995, horizonScalar: 0.407863435 }, 2e-8, 1e-9);
  });

  test("also on a hole far larger than the potential's length", async () => {
    const { outputs } = solve(await falseVacuum(), { set: { rh: 100 }, nodes: 0, tol: 1e-6 });
    expect(outputs.mass).toBeGreaterThan(1.1 * 50);
  });
});

describe("of two solutions, a note gives the way to the other", () => {
  test("for a quartic coupling", async () => {
    const theory = await quarticCoupling();
    const options = { set: { rh: 0.05 }, nodes: 0 };
    const first = solve(theory, options);
    const other = solve(theory, { ...options, fix: wayIn(first.notes) });
    expect(other.parameters.rh).toBeCloseTo(0.05, 7);
    expect(other.outputs.horizonScalar).toBeLessThan(first.outputs.horizonScalar / 2);
  });

  test("for two scalars", async () => {
    const theory = await twoScalars();
    const options = { set: { alpha: 0.4, k: 0.625 }, nodes: 0 };
    const first = solve(theory, options);
    expectOutputs(first, { mass: REFERENCE[1].outputs.mass }, 1e-8, 1e-13);
    const other = solve(theory, { ...options, fix: wayIn(first.notes) });
    expect(other.outputs.mass).toBeCloseTo(REFERENCE[0].outputs.mass, 7);
  });
});

test("without such hair the status is 1, and the message says where there is some", () => {
  const { status, stderr } = folder().run("solve scalarized-gb --nodes 0 --set alpha=0.1");
  expect(status).toBe(1);
  // √(0.1/0.18140321)
  expect(stderr).toMatch(/no hair with 0 nodes .* rh from \S+ to 0\.7425/);
});

test("a minimally coupled scalar has none", async () => {
  const theory = await theoryOf(`spacetime static; scalar psi; action R - ${KINETIC}`);
  expect(() => solve(theory, { nodes: 0 })).toThrow(NoSolution);
});

test.each([-1, 0.5, 21])("%d nodes are refused", async (nodes) => {
  const theory = await loadTheory("scalarized-gb");
  expect(() => solve(theory, { nodes })).toThrow(InputError);
});
