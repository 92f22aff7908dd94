import { expect, test } from "vitest";
import { evaluator } from "../../codegen/algebra/sample.js";
import { givesMetric, readGivenMetric } from "../../codegen/passes/given/read.js";
import { theoryFromString } from "../../src/hosts/theories/sources.js";
import { check } from "../../src/index.js";
import { KINETIC, theoryOf } from "../support/theories.js";

const jobOf = (text) => theoryFromString("metric", text.replaceAll("; ", "\n"));
const read = (text, offered?) => readGivenMetric(jobOf(text), offered);
const [r, theta] = [2.7, 0.8];
const valueOf = (metric, more = {}) => {
  const values = {
    r,
    theta,
    ...Object.fromEntries(metric.parameters.map((p) => [p.name, p.value])),
    ...more,
  };
  return evaluator(({ name }) => values[name]);
};

const SCHWARZSCHILD =
  "parameter M = 1; f = 1 - 2 * M / r; line element -f * dt^2 + dr^2 / f + r^2 * dOmega^2";

test("Kerr's line element, typed as squares, has Boyer and Lindquist's components", () => {
  const metric = read(`parameter M = 1; parameter a = 0.6
Sigma = r^2 + a^2 * cos(theta)^2; Delta = r^2 - 2 * M * r + a^2
line element -Delta / Sigma * (dt - a * sin(θ)^2 * dφ)^2 + Sigma / Delta * dr^2 + Sigma * dθ²
    + sin(theta)^2 / Sigma * ((r^2 + a^2) * dphi - a * dt)^2`);
  const [a, s2] = [0.6, Math.sin(theta) ** 2];
  const sigma = r * r + a * a * (1 - s2);
  const exact = {
    tt: -1 + (2 * r) / sigma,
    tphi: (-2 * a * r * s2) / sigma,
    rr: sigma / (r * r - 2 * r + a * a),
    thetatheta: sigma,
    phiphi: (r * r + a * a + (2 * a * a * r * s2) / sigma) * s2,
  };
  for (const [name, value] of Object.entries(exact))
    expect(valueOf(metric)(metric.components[name]), name).toBeCloseTo(value, 13);
  expect(metric.isSpherical).toBe(false);
  expect(metric.parameters.map(({ dimension }) => dimension)).toEqual([1, 1]);
});

test.each([
  ["r^2 * dΩ²", true],
  ["r^2 * dtheta^2 + (r * sin(theta) * dphi)^2", true],
  ["r^2 * dtheta^2 + r^2 * (1 - cos(theta)^2) * dphi^2 * sqrt(r - 5)^2 / (r - 5)", true],
  ["r^2 * dtheta^2 + 0.9 * (r * sin(theta) * dphi)^2", false],
  ["r^2 * (1 + cos(theta)^2 / r^3) * dOmega^2", false],
])("with %s, it is %s that the metric is spherical", (angles, expected) => {
  expect(read(`line element -dt^2 + dr^2 + ${angles}`).isSpherical).toBe(expected);
});

test("parameters have their powers of length, unless a bare number is a length", () => {
  const kottler =
    "parameter M = 1; parameter Lambda = 0.02; line element -f * dt^2 + dr^2 / f + r^2 * dOmega^2";
  const dimensions = (f) => read(`${kottler}; f = ${f}`).parameters.map(({ dimension }) => dimension);
  expect(dimensions("1 - 2 * M / r - Lambda * r^2 / 3")).toEqual([1, -2]);
  expect(dimensions("1 - 2 / r - Lambda * r^2 / 3")).toEqual([null, null]);
});

test("a file's outputs use the results that are offered, and read functions at a radius", () => {
  const metric = read(`${SCHWARZSCHILD}; output entropy = area / 4 + M^2 * f(4 * M)`, { area: 2 });
  const [{ value, dimension }] = metric.outputs;
  expect(valueOf(metric, { area: 8 })(value)).toBe(2.5);
  expect(dimension).toBe(2);
});

test("a metric may stand beside a theory and its fields, and use them", () => {
  const metric = read(
    "use sgb-linear; given psi = 1 / r; line element -dt^2 + exp(psi) * dr^2 + r^2 * dOmega^2",
  );
  expect(valueOf(metric)(metric.components.rr)).toBeCloseTo(Math.exp(1 / r), 14);
});

test("line and given are still free as names", () => {
  expect(givesMetric(jobOf("coordinate x in [0, 1]; line = 2; given(p) = p * line"))).toBe(false);
});

const FLAT = "line element -dt^2 + dr^2 + r^2 * dOmega^2";
test.each([
  [`${FLAT} + dt`, "isn't quadratic in the differentials: it has a term in dt alone"],
  [`${FLAT} + 1`, "it has a term without any"],
  [`${FLAT} * dr`, "it has a term in dr * dOmega * dOmega"],
  [`${FLAT} + dr^3`, "dr stands in a power of 3"],
  [`${FLAT} + dt^2 / dr`, "dr stands in a power of -1"],
  [`${FLAT} + sin(dphi)^2`, "dphi stands inside a function"],
  [`${FLAT} + 2 * dt * dr / r`, "a term in dt * dr, which isn't supported"],
  [`${FLAT} + dt * dOmega`, "a term in dt * dOmega"],
  [`${FLAT} * exp(t)`, "the line element depends on t"],
  [`${FLAT} / 0`, "the line element is not finite"],
  ["line element -dt^2 + r^2 * dOmega^2", "no term in dr^2"],
  [`${FLAT}; ${FLAT}`, "a file has one line element"],
  [`${FLAT}; field u`, '"field" belongs to plain problems'],
  [`${FLAT}; given psi = 1 / r`, 'there is no declared field called "psi"'],
  [`${FLAT}; output twice = 2 * r`, "this number can't depend on r"],
  ["line elements dt^2", 'expected "element"'],
])("%s is refused", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

const failedIn = async (text, options?) => {
  const { checks } = await check(await theoryOf(text), options);
  expect(checks.length).toBeGreaterThan(1);
  return checks.filter(({ status }) => status !== "passed").map(({ name }) => name);
};
const WORMHOLE = `parameter b = 1; parameter k = 2; scalar psi; action R + k * ${KINETIC}
line element -dt^2 + dr^2 + (r^2 + b^2) * dOmega^2`;

test("Ellis's wormhole needs its phantom scalar, and each mistake fails its own equations", async () => {
  const exact = `${WORMHOLE}; given psi = atan(r / b)`;
  const metric = ["tt", "rr", "θθ"].map((part) => `the metric's ${part} equation`);
  expect(await failedIn(exact, { set: { b: 3e4 } })).toEqual([]);
  expect(await failedIn(exact, { set: { k: 2.000001 } })).toEqual(metric);
  expect(await failedIn(`${WORMHOLE}; given psi = tanh(r / b)`)).toEqual([...metric, "the equation of psi"]);
  expect((await check(await theoryOf(WORMHOLE))).checks[0].note).toContain("taken as zero: psi");
});

test("Kerr and Newman's dyon solves Einstein and Maxwell's equations, with the right potential only", async () => {
  const text = `use dyonic-kerr-newman; parameter a = 0.5; parameter twist = 1
Sigma = r^2 + (a * cos(theta))^2; Delta = r^2 - 2 * r + a^2 + q^2 + p^2
first = dt - a * sin(theta)^2 * dphi; second = (r^2 + a^2) * dphi - a * dt
line element -Delta / Sigma * first^2 + Sigma * (dr^2 / Delta + dtheta^2) + sin(theta)^2 / Sigma * second^2
given A = -(q * r * first + twist * p * cos(theta) * second) / Sigma`;
  expect(await failedIn(text)).toEqual([]);
  expect(await failedIn(text, { set: { twist: 2 } })).not.toContainEqual(expect.stringContaining("of A"));
  expect(await failedIn(text, { set: { twist: 2 } })).toContain("the metric's tφ equation");
});

test("a monopole, written equations and a term of higher order can be checked too", async () => {
  const metric = "line element -f * dt^2 + dr^2 / f + r^2 * dOmega^2";
  const bardeen = `use bardeen-electrodynamics; f = 1 - 2 * m0 * r^2 / (r^2 + g^2)^1.5; given A = -p * cos(theta) * dphi`;
  expect(await failedIn(`${bardeen}; ${metric}`)).toEqual([]);
  const kottler = `f = 1 - 2 / r - r^2 / 100; ${metric}`;
  expect(await failedIn(`${kottler}; equation R = 0.12; equation G_{a b} = 0`)).toEqual(["G_{a b} = 0"]);
  expect(await failedIn(`${kottler}; action R - 0.06 + C_{a b c d} * C^{a b c d}`)).toEqual([]);
});
