import { expect, test } from "vitest";
import { branch, loadTheory, sweep, thermodynamics, withColumns } from "../../src/index.js";
import { host } from "../../src/hosts/node/host.js";
import { figureOf } from "../../src/results/plots/compose.js";
import { MAXWELL, theoryOf } from "../support/theories.js";

const carry = [{ study: "thermodynamics" }];
const eventsAlong = async (theory, options) => {
  const result = await withColumns(theory, branch(theory, options), carry);
  expect(result.reason).toBe(null);
  return result.events.filter(({ kind }) => ["davies", "phaseTransition"].includes(kind));
};
const expectAt = (event, kind, name, exact) => {
  expect(event.kind).toBe(kind);
  expect(event.errorEstimate).toBeLessThan(1e-5);
  expect(Math.abs(event.parameters[name] / exact - 1)).toBeLessThan(event.errorEstimate);
};

test.each([1, 1e-4])(
  "Reissner and Nordström's hole of radius %d has its heat capacity at fixed charge",
  async (rh) => {
    const vary = { q: [0, 0.3 * rh, 0.8 * rh] };
    const { points } = await sweep(await loadTheory("reissner-nordstrom"), {
      set: { rh },
      vary,
      carry,
      jobs: 1,
    });
    for (const { parameters, columns } of points) {
      const s = (parameters.q / rh) ** 2;
      expect(columns.heatCapacity / rh ** 2).toBeCloseTo((2 * Math.PI * (1 - s)) / (3 * s - 1), 6);
      expect(columns.freeEnergy / rh).toBeCloseTo((1 + 3 * s) / 4, 8);
    }
  },
);

test("with spin it is at fixed angular momentum, and not at fixed χ", async () => {
  const theory = await loadTheory("kerr-newman", { spacetime: "rotating" });
  const { heatCapacity, errorEstimate, solution } = await thermodynamics(theory, {
    set: { chi: 0.5, q: 0.3 },
  });
  // Davies, Proc. R. Soc. A 353, 499 (1977): T = ∂M/∂S, from Smarr's M(S, J, Q).
  const { entropy: S, angularMomentum: J, mass: M, temperature: T } = solution.outputs;
  const curvature = (Math.PI * (J * J + 0.3 ** 4 / 4)) / S ** 3 / M - (T * T) / M;
  expect(Math.abs((heatCapacity * curvature) / T - 1)).toBeLessThan(errorEstimate);
});

test("Reissner and Nordström's Davies point is at Q² = 3M²/4, along the charge, the size, or a fixed mass", async () => {
  const theory = await loadTheory("reissner-nordstrom");
  for (const [options, name, exact] of [
    [{ vary: { q: { from: 0.1, to: 0.9 } } }, "q", 1 / Math.sqrt(3)],
    [{ vary: { rh: { from: 3, to: 0.6 } }, set: { q: 0.5 } }, "rh", Math.sqrt(3) / 2],
    [{ vary: { q: { from: 0.1, to: 0.95 } }, fix: { mass: 1 } }, "q", Math.sqrt(3) / 2],
  ]) {
    const [event, ...more] = await eventsAlong(theory, options);
    expectAt(event, "davies", name, exact);
    expect(more).toEqual([]);
  }
});

test("Hawking and Page's transition is at rh = l, above the least temperature at l/√3", async () => {
  const theory = await loadTheory("schwarzschild-ads");
  const events = await eventsAlong(theory, { vary: { rh: { from: 0.3, to: 5 } }, set: { Lambda: -3 / 4 } });
  expect(events.length).toBe(2);
  expectAt(events[0], "davies", "rh", 2 / Math.sqrt(3));
  expectAt(events[1], "phaseTransition", "rh", 2);
});

test.each([0.1, 0.165])(
  "at q = %d, a small and a large charged hole coexist in anti-de Sitter space",
  async (q) => {
    const theory = await theoryOf(`spacetime static-ads; ${MAXWELL}; action R + 6 - F_{a b} * F^{a b}`);
    const events = await eventsAlong(theory, {
      vary: { rh: { from: 1, to: 1.2 * q } },
      set: { q },
    });
    // With l = 1: ∂T/∂r = 0 at 3r⁴ − r² + 3q² = 0, and Maxwell's rule gives r² − r√(1 − 2q) + q = 0.
    const davies = (sign) => Math.sqrt((1 + sign * Math.sqrt(1 - 36 * q * q)) / 6);
    const coexisting = (sign) => (Math.sqrt(1 - 2 * q) + sign * Math.sqrt(1 - 6 * q)) / 2;
    const exact = [
      ["phaseTransition", coexisting(1)],
      ["davies", davies(1)],
      ["davies", davies(-1)],
      ["phaseTransition", coexisting(-1)],
    ];
    expect(events.length).toBe(4);
    exact.forEach(([kind, rh], i) => expectAt(events[i], kind, "rh", rh));
  },
);

test("the figure of free energy against temperature marks the transition", async () => {
  const theory = await loadTheory("schwarzschild-ads");
  const data = await withColumns(theory, branch(theory, { vary: { rh: { from: 0.9, to: 1.2 } } }), carry);
  const { panels } = await figureOf(host, [{ name: "", data }], { x: "temperature", y: ["freeEnergy"] });
  expect(panels[0].marks).toEqual([
    { label: "phase transition", point: [1 / Math.PI, 0].map((value) => expect.closeTo(value, 8)) },
  ]);
});

test("typed as metrics, the same holes have the same events, and a branch may lose its horizon", async () => {
  const typed = (more) =>
    theoryOf(
      `parameter M = 1; parameter Q = 0.1; f = 1 - 2 * M / r ${more}; line element -f * dt^2 + dr^2 / f + r^2 * dOmega^2`,
    );
  const [davies, ...more] = await eventsAlong(await typed("+ Q^2 / r^2"), {
    vary: { Q: { from: 0.8, to: 1.1 } },
  });
  expectAt(davies, "davies", "Q", Math.sqrt(3) / 2);
  expect(more).toEqual([]);
  // M = (r + r³ Q²) / 2, with l = 1/Q.
  const [transition] = await eventsAlong(await typed("+ Q^2 * r^2"), { vary: { M: { from: 8, to: 11 } } });
  expectAt(transition, "phaseTransition", "M", 10);
});

test("a given metric that breaks the first law says so", async () => {
  const f = "1 - 2 * M * r^2 / (r^3 + M)";
  const theory = await theoryOf(
    `parameter M = 1; line element -(${f}) * dt^2 + dr^2 / (${f}) + r^2 * dOmega^2`,
  );
  expect((await thermodynamics(theory)).notes).toEqual([expect.stringContaining("dM = T dS fails")]);
});

test("a figure of the heat capacity has a gap at its pole, and keeps the rest in view", async () => {
  const vary = { q: { from: 0.1, to: 0.9, count: 17 } };
  const data = await sweep(await loadTheory("reissner-nordstrom"), { vary, carry, jobs: 1 });
  const [{ curves, range }] = (await figureOf(host, [{ name: "", data }], { y: ["heatCapacity"] })).panels;
  const gap = curves[0].points.findIndex(([x]) => Number.isNaN(x));
  expect([gap - 1, gap + 1].map((i) => curves[0].points[i][0])).toEqual(
    [0.55, 0.6].map((q) => expect.closeTo(q, 9)),
  );
  expect(range[1]).toBeLessThan(100);
});
