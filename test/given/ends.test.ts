import { expect, test } from "vitest";
import { InputError, loadTheory, parseTheory, solve } from "../../src/index.js";
import { expectOutputs, kerrNewmanText, spherical, sphericalText, typedKerrNewman } from "./metrics.js";

const { PI, sqrt } = Math;

test.each([
  ["hayward", { ell: 0.9 }, "a star", { temperature: null, shadowRadius: null, mass: 1 }],
  ["dymnikova", { r0: 2 }, "a star", { horizonArea: null, mass: 1 }],
  ["bardeen", { q: 1 }, "a star", { lightRingRadius: null }],
  ["glavan-lin", { alpha: 0.36 }, "a black hole", { horizonRadius: 1.8, innerHorizonRadius: 0.2 }],
  ["glavan-lin", { alpha: 1.2 }, "a naked singularity", { entropy: null }],
  ["simpson-visser", { a: 1.2 }, "a black hole", { horizonRadius: 1.6, horizonArea: 16 * PI }],
  ["simpson-visser", { a: 2 }, "a black hole", { horizonRadius: 0, temperature: 0 }],
  ["simpson-visser", { a: 2.5 }, "a wormhole", { throatRadius: 2.5, shadowRadius: sqrt(27), iscoRadius: 6 }],
  ["simpson-visser", { a: 4 }, "a wormhole", { lightRingRadius: 4, shadowRadius: 4 * sqrt(2) }],
  [
    "ellis-bronnikov",
    { b: 3 },
    "a wormhole",
    { mass: 0, shadowRadius: 3, lightRingLyapunov: 1 / 3, iscoRadius: null },
  ],
  // The ring lies at r = 2M, which is beyond the throat.
  [
    "ellis-bronnikov",
    { M: -0.5 },
    "a wormhole",
    { mass: -0.5, shadowRadius: sqrt(2) * Math.exp(-0.75 * PI) },
  ],
  [
    "janis-newman-winicour",
    { nu: 0.8 },
    "a naked singularity",
    { mass: 1, shadowRadius: 3.25 * (0.75 / 3.25) ** -0.3 },
  ],
  [
    "janis-newman-winicour",
    { nu: 0.3 },
    "a naked singularity",
    { shadowRadius: null, lightRingRadius: null },
  ],
  ["rotating-hayward", { ell: 1 }, "", { horizonArea: null, angularMomentum: 0.6, lightRingFrequency: null }],
  ["johannsen", {}, "a black hole", { mass: 1, angularMomentum: 0.6, horizonRadius: 1.8 }],
])("%s at %o is %s", async (name, set, kind, expected) => {
  const solution = solve(await loadTheory(name), { set });
  expect(solution.notes[0]).toContain(`this is ${kind}`);
  expectOutputs(solution, expected);
});

test("a throat is found where g_rr has its pole, and Kerr's naked singularity has no prograde ring", async () => {
  const wormhole = solve(await spherical("1", { b: 2 }, "1 - b / r"));
  expectOutputs(wormhole, { throatRadius: 2, shadowRadius: 2, mass: 0 });
  expect(wormhole.notes.join()).toContain("that from g_rr is 1");
  // Damour and Solodukhin's, which differs from a black hole in the ninth digit.
  const foil = solve(await spherical("1 - 2 * M / r + 1e-9", { M: 1 }, "1 - 2 * M / r"));
  expectOutputs(foil, { throatRadius: 2, temperature: null });
  const naked = solve(await typedKerrNewman(), { set: { a: 1.1 } });
  expectOutputs(naked, { lightRingFrequency: null, angularMomentum: 1.1, temperature: null });
});

test.each([
  ["1 - 2 * M / r + 0.3 * M^(5/3) / r^(5/3)", 1, /asymptotically flat/],
  ["1 - 2 * M / r * exp(-M / (2 * r))", 1, /asymptotically flat/],
  ["1 - 2 * M / r * (1 + exp(-r / (1000 * M)))", 1, /asymptotically flat/],

  ["1 - 2 * M / r + 0.1 * (M / r)^(2/3)", null, /asymptotically flat.*no mass/],
  ["1 - 2 * M / r + 0.1 * M / r * log(10 * r / M)", null, /asymptotically flat.*no mass/],
  ["1 - 1e-6 - 2 * M / r", null, /neither flat.*deficit angle/],
  ["1 - 2 * M / r - r / (100 * M)", null, /cosmological horizon.*no mass/],
])("the far end of f = %s has the mass %s", async (f, mass, note) => {
  const solution = solve(await spherical(f));
  expectOutputs(solution, { mass });
  expect(solution.notes.join()).toMatch(note);
});

test("a formula that loses its digits far away is still seen to be flat", async () => {
  const { outputs, errorEstimate } = solve(await spherical("1 + (r^2 - sqrt(r * (r^3 + 4 * M^3))) / M^2"));
  expect(Math.abs(outputs.mass - 1)).toBeLessThan(Math.min(errorEstimate, 1e-8));
});

test.each([
  ["line element dt^2 - dr^2 - r^2 * dOmega^2", /wrong signature: it is \(\+ − − −\)/],
  [sphericalText("1 - 2 * M / r", { M: 1 }, "2 * M / r - 1"), /wrong signature/],
  [sphericalText("1 - 2 * M / r + sqrt(r - 5) / r^2"), /complex below r = 5/],
  [sphericalText("1 - 2 * M / r + sqrt(50 - r) / 100"), /not a real number/],
  [
    kerrNewmanText.replace("a^2 * cos(theta)^2", "(q + a * cos(theta))^2").replace("q = 0", "q = 0.1"),
    /symmetric about the equator/,
  ],
])("a bad metric is refused: %#", async (text, message) => {
  const theory = await parseTheory(text);
  expect(() => solve(theory)).toThrow(message);
  expect(() => solve(theory)).toThrow(InputError);
});
