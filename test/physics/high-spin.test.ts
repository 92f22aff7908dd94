import { expect, test } from "vitest";
import { seededRandom } from "../../contract/random.js";
import { namedUnits } from "../../src/core/kernel/units.js";
import { attempt } from "../../src/core/no-solution.js";
import { branch, loadTheory, solve, sweep } from "../../src/index.js";
import { expectHole, kaluzaKlein, kerr, kerrNewman, kerrSen, rotating } from "../support/rotating-holes.js";
import { expectOutputs } from "../support/theories.js";

const { PI, abs, sqrt, cos, sin } = Math;

test.each([
  ["kerr", kerr(0.99)],
  ["kerr", kerr(0.9998)],
  ["kerr-newman", kerrNewman(0.7, 0.7)],
  ["kerr-newman", kerrNewman(-0.3, 0.95)],
  ["maxwell-dilaton", kaluzaKlein(0.97, 0.5)],
])("%s near extremality, case %#", async (name, hole) => {
  expectHole(await rotating(name), hole);
});

/** For each theory, a hole at a share of the way to extremality, in a direction of the plane of spin and charge. */
const FAMILIES = Object.entries({
  kerr: (share, angle) => kerr(share * Math.sign(cos(angle))),
  "kerr-newman": (share, angle) => kerrNewman(share * cos(angle), share * sin(angle)),
  "kerr-sen": (share, angle) => kerrSen(share * cos(angle) * abs(cos(angle)), sqrt(2 * share) * sin(angle)),
  "maxwell-dilaton": (share, angle) => kaluzaKlein(share * Math.sign(cos(angle)), 0.8 * sin(angle)),
});
const DRAWS = 8;

test.each(Array.from({ length: DRAWS }, (_, i) => i))(
  "a hole near extremality, in any unit and at any tolerance, is within its estimate: draw %i",
  async (draw) => {
    const random = seededRandom(100 + draw);
    const decades = (from, to) => 10 ** (from + (to - from) * random());
    const [name, holeAt] = FAMILIES[draw % FAMILIES.length];
    const { mass, set, outputs } = holeAt(1 - decades(-1, -2.3), 2 * PI * random());
    const [unit, tol] = [decades(-9, 12), decades(-4, -8)];
    const theory = await rotating(name);
    const rh = sqrt(outputs.horizonArea / (4 * PI));
    const size = random() < 0.5 ? { fix: { mass: mass * unit } } : { set: { rh: rh * unit } };
    const solution = solve(theory, {
      ...size,
      set: { ...set, ...(set.q && { q: set.q * unit }), ...size.set },
      tol,
    });
    const [scales, natural] = [unit, rh].map((length) => namedUnits(theory.kernel, { rh: length }));
    expect(solution.errorEstimate).toBeLessThan(tol);
    for (const [output, exact] of Object.entries({ ...outputs, mass }))
      expect(abs(solution.outputs[output] / scales[output] - exact), output).toBeLessThan(
        solution.errorEstimate * Math.max(natural[output], abs(exact)),
      );
  },
);

test("EdGB beyond the reference's spins keeps its Smarr relation, M = 2TS + 2ΩJ − D", async () => {
  const { outputs } = solve(await rotating("edgb"), { set: { alpha: 0.05, chi: -0.97 }, fix: { mass: 1 } });
  const { temperature, entropy, horizonAngularVelocity, angularMomentum, scalarCharge } = outputs;
  expect(2 * temperature * entropy + 2 * horizonAngularVelocity * angularMomentum - scalarCharge).toBeCloseTo(
    1,
    8,
  );
});

/** χ² + q² at the place that a refusal names, which is 1 for an extremal Kerr-Newman hole of unit mass. */
function extremalityIn(message) {
  const [, place] = /turns extremal.* falls to zero near (.*)$/.exec(message);
  return Math.hypot(...place.split(", ").map((setting) => Number(setting.split(" = ")[1]))) ** 2;
}

test.each([
  ["kerr", { chi: 1.2 }],
  ["kerr", { chi: -1.01 }],
  ["kerr-newman", { chi: 0.3, q: 1.2 }],
])("%s at %o is refused, with progress and the place where it turns extremal", async (name, set) => {
  const [theory, notes] = [await rotating(name), []];
  const onProgress = ({ text }) => notes.push(text);
  const { message } = attempt(() => solve(theory, { set, fix: { mass: 1 }, onProgress }));
  expect(extremalityIn(message)).toBeCloseTo(1, 2);
  expect(notes).toContainEqual(expect.stringMatching(/^reached chi = /));
});

test("a sweep and a restart that pass extremality at a fixed mass say so too", async () => {
  const [theory, fix] = [await rotating("kerr"), { mass: 1 }];
  const { points } = await sweep(theory, { vary: { chi: [0.9, 1.1, 0.95] }, fix, jobs: 1 });
  for (const i of [0, 2]) expectOutputs(points[i], kerr(points[i].parameters.chi).outputs, 1e-8);
  const restart = solve(theory, { set: { chi: 0.7 }, fix });
  const { message } = attempt(() => solve(theory, { restart, set: { chi: 1.1 }, fix }));
  for (const reason of [points[1].reason, message]) expect(extremalityIn(reason)).toBeCloseTo(1, 2);
});

test("Kerr's branch ends at χ = 1", async () => {
  const { events } = branch(await rotating("kerr"), { vary: { chi: { from: 0.8, to: 2 } }, tol: 1e-6 });
  expect(events).toMatchObject([{ kind: "end", parameters: { chi: expect.closeTo(1, 3) } }]);
});

test.each([
  ["kerr", "chi", 0, 1],
  ["kerr", "chi", -0.5, -1],
  ["reissner-nordstrom", "q", 0, 1],
])("a temperature decides %s's %s from a start at %f", async (name, free, start, sign) => {
  const { temperature } = (free === "chi" ? kerr(0.8) : kerrNewman(0, 0.8)).outputs;
  const options = { set: { [free]: start }, fix: { mass: 1, temperature }, free: [free] };
  expect(solve(await loadTheory(name), options).parameters[free]).toBeCloseTo(0.8 * sign, 7);
});

test.each([
  ["kerr-newman", 0.7, 0.5, 11, 0.45],
  ["reissner-nordstrom", 0, 0, 1000, 0.5],
  ["reissner-nordstrom", 0, 0.9, 1e-6, -0.9],
])(
  "a restart of %s in another unit of length keeps clear of extremality, case %#",
  async (name, chi, q, mass, ratio) => {
    const theory = await loadTheory(name);
    const restart = solve(theory, { set: { q, ...(chi && { chi }) }, fix: { mass: 1 } });
    const { temperature, horizonArea } = kerrNewman(chi, ratio).outputs;
    const rh = mass * sqrt(horizonArea / (4 * PI));
    for (const size of [{ fix: { mass } }, { set: { rh } }]) {
      const { outputs } = solve(theory, { restart, ...size, set: { q: ratio * mass, ...size.set } });
      expect(outputs.temperature * mass).toBeCloseTo(temperature, 8);
    }
  },
);

test("a restart spans any change of Kerr's spin at once, on a grid fit for the new hole", async () => {
  const [theory, fix] = [await rotating("kerr"), { mass: 1 }];
  const restart = solve(theory, { set: { chi: 0.99 }, fix });
  const solution = solve(theory, { restart, set: { chi: -0.5 }, fix });
  expectOutputs(solution, kerr(-0.5).outputs, 1e-8);
  expect(solution.iterations).toBeLessThan(4);
  expect(solution.seedGrid.size).toBeLessThan(restart.seedGrid.size / 2);
});
