import { afterAll, beforeAll, expect, test } from "vitest";
import { valueOfFlag } from "../../src/studies/description/option-text.js";
import { CARRY } from "../../src/studies/description/shared-options.js";
import { InputError, loadTheory, NoSolution, sweep } from "../../src/index.js";
import { pointTable } from "../../src/results/csv.js";
import { CARRIERS } from "../../src/studies/columns/carriers.js";

const RATE = 200;
const wrapped = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));

/** A phase that a solution shows only up to whole turns, so that it must be followed in small steps from the start. */
const phase = (_, { hidden = NaN }) => ({
  names: ["phase"],
  isNamedAtStart: true,
  read({ parameters, outputs }, earlier = { phase: 0, mass: 0.5 }) {
    if (parameters.q === hidden) throw new NoSolution("unresolved", "it is hidden, here");
    if (RATE * Math.abs(outputs.mass - earlier.mass) > 2) return "too far";
    const phase = earlier.phase + wrapped(RATE * (outputs.mass - 0.5) - earlier.phase);
    return { cells: [phase], state: { phase, mass: outputs.mass } };
  },
});

beforeAll(() => void (CARRIERS.phase = async () => phase));
afterAll(() => void delete CARRIERS.phase);

const swept = async (options, settings) =>
  (
    await sweep(await loadTheory("reissner-nordstrom"), {
      jobs: 1,
      carry: [{ study: "phase", ...settings }],
      ...options,
    })
  ).points;

// The mass is (rh + q² / rh) / 2.
const exactPhase = ({ rh, q }) => RATE * ((rh + q ** 2 / rh) / 2 - 0.5);

test.each([
  { q: { from: 0, to: 0.8, count: 9 } },
  { rh: { from: 1, to: 1.3, count: 3 }, q: { from: 0, to: 0.6, count: 5 } },
])(
  "a column is followed through steps that are too long for it, and each shard finds the same",
  async (vary) => {
    const points = await swept({ vary });
    for (const { parameters, columns } of points)
      expect(columns.phase).toBeCloseTo(exactPhase(parameters), 5);
    const shards = [];
    for (const index of [1, 2, 3]) shards.push(...(await swept({ vary, shard: { index, count: 3 } })));
    expect(shards).toEqual(points);
  },
);

test("a column that can't be read is empty and says why, and is picked up again after", async () => {
  const points = await swept({ vary: { q: [0, 0.1, 0.2, 0.4] } }, { hidden: 0.2 });
  expect(points.map(({ columns }) => columns.phase)).toEqual(
    [0, 1, null, 16].map((x) => (x === null ? x : expect.closeTo(x, 5))),
  );
  expect(pointTable(points).split("\n")[3]).toMatch(/,,[^,]+,true,.*,no phase: it is hidden; here$/);
});

test("a column that can't be followed never hops", async () => {
  const [, far] = await swept({ vary: { rh: [1, 50] } });
  expect(far).toMatchObject({
    converged: true,
    columns: { phase: null },
    notes: [expect.stringContaining("can't be followed")],
  });
});

test("requests are read from their flags, and bad ones are refused", async () => {
  expect(valueOfFlag("carry", CARRY, ["stable:l=0:2", "mode: l=2, parity=polar", "shadow"])).toEqual([
    { study: "stable", l: "0:2" },
    { study: "mode", l: 2, parity: "polar" },
    { study: "shadow" },
  ]);
  for (const text of ["", "mode:l", "mode:l=1,l=2", "mode:study=shadow"])
    expect(() => valueOfFlag("carry", CARRY, [text])).toThrow(InputError);
  const vary = { q: [0] };
  await expect(swept({ vary, carry: [{ study: "phaze" }] })).rejects.toThrow("Did you mean phase?");
  await expect(swept({ vary, carry: [{ study: "phase" }, { study: "phase" }] })).rejects.toThrow("twice");
});
