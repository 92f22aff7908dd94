import { describe, expect, test } from "vitest";
import { seededRandom } from "../../contract/random.js";
import { branch, loadTheory } from "../../src/index.js";
import {
  CHARGED_ONSETS,
  chargedHair,
  expectEvents,
  ONSETS,
  quadraticGb,
  twoScalars,
  unguessed,
} from "../support/hairy-theories.js";
import { expectOutputs, plain } from "../support/theories.js";

const FREE_ENDS = "at x = 0: u' = 0; at x = 1: u' = 0; output a = u(0)";

describe("over random ranges, in random units and both directions, the events are the same", () => {
  /** Reissner-Nordström's rh/Q, from its Q/M. */
  const sizeAt = (q) => (1 + Math.sqrt(1 - q * q)) / q;
  // For each: the theory, the parameter with its power of length, its events and its limits, and what is held.
  const AXES = {
    "a coupling": [unguessed, "alpha", 2, ONSETS, [0.02, 5], (unit) => ({ set: { rh: unit } })],
    "a coupling at fixed mass": [
      quadraticGb,
      "eta",
      2,
      ONSETS.map((a) => 16 * a),
      [0.3, 80],
      (unit) => ({ fix: { mass: unit } }),
    ],
    "the size": [
      quadraticGb,
      "rh",
      1,
      ONSETS.map((a) => (4 * a) ** -0.5),
      [0.23, 4],
      (unit) => ({ set: { eta: unit ** 2 } }),
    ],
    "the size at fixed charge": [
      chargedHair,
      "rh",
      1,
      CHARGED_ONSETS.map(sizeAt),
      [1.08, 5],
      (unit) => ({ set: { Q: unit } }),
    ],
    "a charge at fixed mass": [
      chargedHair,
      "Q",
      1,
      CHARGED_ONSETS,
      [0.3, 0.997],
      (unit) => ({ fix: { mass: unit } }),
    ],
    "a charge at fixed size": [
      chargedHair,
      "Q",
      1,
      CHARGED_ONSETS.map((q) => 1 / sizeAt(q)),
      [0.1, 0.93],
      (unit) => ({ set: { rh: unit } }),
    ],
  };

  test.each(Object.keys(AXES))("%s", async (name) => {
    const [load, parameter, power, events, [least, most], held] = AXES[name];
    const theory = await load();
    const random = seededRandom(name.length);
    const marks = [least, ...events.toSorted((a, b) => a - b), most];
    const inGap = (i) => marks[i] + random() * (marks[i + 1] - marks[i]);
    for (let draw = 0; draw < 3; draw++) {
      const lowGap = Math.floor(3 * random());
      const [low, high] = [inGap(lowGap), inGap(lowGap + 1 + Math.floor((3 - lowGap) * random()))];
      const unit = 10 ** (8 * random() - 4);
      const [from, to, ...inside] = [low, high, ...marks.filter((mark) => low < mark && mark < high)].map(
        (value) => value * unit ** power,
      );
      const along = (range) => branch(theory, { ...held(unit), vary: { [parameter]: range } });
      expectEvents(along({ from, to }), "bifurcation", inside, 1e-8);
      expectEvents(along({ from: to, to: from }), "bifurcation", inside.toReversed(), 1e-8);
    }
  });
});

test.each([
  [() => loadTheory("scalarized-gb"), "rh", 2, 1, {}, [1.17394437]],
  [quadraticGb, "rh", 2, 1, {}, [1.17394437]],
  [chargedHair, "Q", 0.1, 0.9, { mass: 1 }, CHARGED_ONSETS.slice(0, 1)],
  [chargedHair, "Q", 0.5, 0.99, { mass: 1 }, CHARGED_ONSETS.slice(0, 2)],
])(
  "a parameter that changes the background hides no bifurcation (%#)",
  async (load, name, from, to, fix, at) => {
    const result = branch(await load(), { fix, vary: { [name]: { from, to } } });
    expectEvents(result, "bifurcation", at, 1e-8);
    expect(result.events.map(({ nodes }) => nodes)).toEqual([...at.keys()]);
  },
);

describe("endless bifurcations are not called complete", () => {
  test("towards extremality", async () => {
    const result = branch(await chargedHair(), { fix: { mass: 1 }, vary: { Q: { from: 0.9, to: 1.2 } } });
    expect(result).toMatchObject({
      complete: false,
      reason: expect.stringContaining("crowd towards the end"),
    });
    expect(result.events.at(-1)).toMatchObject({ kind: "end", parameters: { Q: expect.closeTo(1, 5) } });
  });

  test("as the hole shrinks, and none is skipped until then", async () => {
    const { events, reason } = branch(await quadraticGb(), {
      vary: { rh: { from: 2, to: 0 } },
      tol: 1e-5,
    });
    expect(reason).toContain("may never stop");
    expect(events.map(({ nodes }) => nodes)).toEqual([...Array(25).keys()]);
  });
});

describe("two eigenvalues that cross", () => {
  const along = async (k) =>
    branch(await twoScalars(), { set: { k }, vary: { alpha: { from: 0.1, to: 0.4 } } });

  test("close together are two events", async () => {
    expectEvents(await along(1.001), "bifurcation", [ONSETS[0] / 1.001, ONSETS[0]], 1e-8);
  });

  test("at once, which leaves the determinant's sign, are a double one", async () => {
    const result = await along(1);
    expectEvents(result, "bifurcation", [ONSETS[0]], 1e-8);
    expect(result.events[0].multiplicity).toBe(2);
  });

  test("in opposite directions are both seen", async () => {
    const theory = await plain(`field u; field v; parameter p = 0; equation u'' = u^3 + (p - 0.5) * u
equation v'' = v^3 + (0.502 - p) * v; at x = 0: v' = 0; at x = 1: v' = 0; ${FREE_ENDS}`);
    expectEvents(branch(theory, { vary: { p: { from: 0, to: 1 } } }), "bifurcation", [0.5, 0.502], 1e-8);
  });
});

describe("an eigenvalue (p − 0.5)² − d", () => {
  const along = async (d) =>
    branch(
      await plain(`field u; parameter p = 0; equation u'' = u^3 + ((p - 0.5)^2 - ${d}) * u; ${FREE_ENDS}`),
      {
        vary: { p: { from: 0, to: 3 } },
      },
    );

  test("that dips below zero makes two events", async () => {
    expectEvents(await along(1e-6), "bifurcation", [0.499, 0.501], 1e-7);
  });

  test("that only touches it leaves the branch incomplete, and says where", async () => {
    expect(await along(0)).toMatchObject({ complete: false, reason: expect.stringMatching(/p = 0\.(49|5)/) });
  });
});

test("two folds next to a cusp are both found", async () => {
  const theory = await plain(
    `field u; parameter p = 0; equation u'' = u^3 - u / 1000 - p; guess u = -1; ${FREE_ENDS}`,
  );
  const fold = 2 / 3000 ** 1.5;
  expectEvents(branch(theory, { vary: { p: { from: -2, to: 2 } } }), "fold", [fold, -fold], 1e-7);
});

test("two folds are each found once, wherever the steps fall between them", async () => {
  const theory = await plain(
    `field u; parameter p = 0; parameter b = 0; equation 1000 * u'' = u^3 - b * u - p; guess u = -1; ${FREE_ENDS}`,
  );
  const random = seededRandom(3);
  // In the first a step starts just after a fold, and in the second just before one.
  const cases = [
    [1e-4, -1, 1],
    [0.00009171318388527222, -0.8813544607547016, 0.2845495411190585],
    ...Array.from({ length: 10 }, () => [10 ** (-2 - 3 * random()), -0.1 - random(), 0.1 + random()]),
  ];
  for (const [b, from, to] of cases) {
    const fold = 2 * (b / 3) ** 1.5;
    expectEvents(branch(theory, { set: { b }, vary: { p: { from, to } } }), "fold", [fold, -fold], 1e-3);
  }
});

test.each([1, 2, 0.37])(
  "a pitchfork entered from the side at p = −%d is left on the other side",
  async (reach) => {
    const theory = await plain(
      `field u; parameter p = -1; equation u'' = u^3 + p * u; guess u = 1; ${FREE_ENDS}`,
    );
    const { events, points, complete } = branch(theory, { vary: { p: { from: -reach, to: reach } } });
    expect(complete).toBe(true);
    expect(events).toMatchObject([{ kind: "bifurcation", parameters: { p: expect.closeTo(0, 9) } }]);
    expect(points.at(-1).parameters.p).toBe(-reach);
    expectOutputs(points.at(-1), { a: -Math.sqrt(reach) }, 1e-8);
  },
);

test("where algebraic branches cross, the equations degenerate and the branch goes on", async () => {
  const theory = await plain(`field M; field C; parameter g = 0.01; T = 1 - M - C
equation 0.1 * M * C - g * M / (M + T) + 0.8 * M * T = 0; equation T * C - 0.44 * C - 0.1 * M * C = 0
guess M = 0; guess C = 0.6; output m = M(0.5); output c = C(0.5)`);
  const result = branch(theory, { vary: { g: { from: 0.01, to: 1 } } });
  // On M = 0, C = 0.56 the first equation's slope vanishes at g = T (0.1 C + 0.8 T).
  expectEvents(result, "bifurcation", [0.17952], 1e-9);
  expect(result.points.at(-1).parameters.g).toBe(1);
  expectOutputs(result.points.at(-1), { m: 0, c: 0.56 }, 1e-10);
});
