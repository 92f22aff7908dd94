import { expect, test } from "vitest";
import { parseTheory, solve } from "../../src/index.js";
import { KINETIC } from "../support/theories.js";

const failureOf = (text) =>
  parseTheory(text).then(
    () => undefined,
    (error) => error,
  );

/** Does what the message says, with nothing but its words. */
function followed(text, { message }) {
  const line = Number(/^[^:]*:(\d+):/.exec(message)[1]) - 1;
  const [, statement] = /Write: (.*)$/.exec(message) ?? [];
  const [, declaration] = /on a line of its own(?:, as in)?: (.*)$/.exec(message) ?? [];
  expect(statement ?? declaration, message).toBeDefined();
  return statement ? text.split("\n").with(line, statement).join("\n") : `${text}\n${declaration}`;
}

const mended = (text, { mend }) => text.slice(0, mend.start) + mend.text + text.slice(mend.end);
const HEAD = "spacetime static\nscalar psi\nparameter alpha = 0.01\n";
const chargeOf = async (text) => solve(await parseTheory(text)).outputs.scalarCharge;

// Each is linear Gauss-Bonnet gravity with the kinetic term ½(∇ψ)² and the coupling αψ𝒢, whose charge is 16παT.
test.each([
  String.raw`R - \frac{1}{2} * ${KINETIC} + alpha * psi * GB`,
  String.raw`R - ${KINETIC} / 2 + alpha * psi * \mathcal{G}`,
  String.raw`R - ${KINETIC} / 2 + alpha \cdot psi \cdot GB`,
  String.raw`R - ${KINETIC} / 2 + \alpha \, \psi \, GB`,
  String.raw`R - \frac12 \nabla_\mu \psi \nabla^\mu \psi + \alpha\psi R^2_{\rm GB}`,
  String.raw`R - \tfrac{1}{2} \left( \partial\psi \right)^2 + \alpha \psi \mathcal G`,
  String.raw`\int d^4x \sqrt{-g} \left[ \frac{R}{2} - \frac14 (\nabla\psi)^2 + \frac{\alpha}{2} \psi \mathcal{G} \right]`,
  "R - ∇_μ ψ ∇^μ ψ / 2 + α ψ GB",
  `R - ½ ${KINETIC} + alpha * psi * GB`,
  "R - ½(∇ψ)² + αψ𝒢",
  `R - ${KINETIC} / 2 + alpha * psi * 𝒢`,
  `= R - ${KINETIC} / 2 + alpha * psi * GB`,
  `sqrt(-g) * (2 * R - ${KINETIC} + 2 * alpha * psi * GB)`,
  "R - |∇ψ|² / 2 + alpha * psi * GB",
  "R - 0.5 nabla_a psi nabla^a psi + alpha psi GB",
  "R - nabla_a(psi) * nabla^a(psi) / 2 + alpha * psi * GB",
  "R - g^{ab} * nabla_{a}(psi) * nabla_{b}(psi) / 2 + alpha * psi * GB",
  `R - [${KINETIC}] / 2 + alpha * Log[e^{psi}] * GB`,
  `R - ${KINETIC} / 2 + alpha * ln(exp(psi)) * GB`,
  `R - ${KINETIC} / 2 + alpha * log(e^psi) * GB`,
])("one hint mends: action %s", async (action) => {
  const text = `${HEAD}action ${action}`;
  const error = await failureOf(text);
  expect(mended(text, error)).toBe(followed(text, error));
  const { outputs } = solve(await parseTheory(followed(text, error)));
  expect(outputs.scalarCharge).toBeCloseTo(16 * Math.PI * 0.01 * outputs.temperature, 9);
});

test.each(["alpha", "beta", "lambda", "gamma", "epsilon", "λ", "k", "n", "coupling"])(
  "an undeclared %s is to be declared",
  async (name) => {
    const text = `spacetime static\nscalar psi\naction R - ${KINETIC} + 2 * ${name} * psi * GB`;
    const error = await failureOf(text);
    expect(error.message).not.toContain("Did you mean");
    const { outputs } = solve(await parseTheory(followed(text, error)));
    expect(outputs.scalarCharge).toBeCloseTo(16 * Math.PI * 0.01 * outputs.temperature, 9);
  },
);

test("an action with nothing declared is solved once its hints are followed", async () => {
  let text = "spacetime static\naction R - nabla_{a}(phi) * nabla^{a}(phi) + 2 * alpha * F(phi) * GB";
  for (let hints = 0; hints < 3; hints++) text = mended(text, await failureOf(text));
  expect(text).toContain("scalar phi");
  expect(await chargeOf(text)).toBeCloseTo(await chargeOf("use sgb-linear"), 9);
});

test.each([
  ["u'' = 6 x", 1 / 8],
  ["u'' = \\frac{12 x^{2}}{1}", 1 / 16],
  ["u'' = 1.2D1 x^2", 1 / 16],
])("a plain problem: %s", async (equation, middle) => {
  const text = `coordinate x in [0, 1]\nfield u\nat x = 0: u = 0\nat x = 1: u = 1\noutput middle = u(0.5)\nequation ${equation}`;
  expect(solve(await parseTheory(followed(text, await failureOf(text)))).outputs.middle).toBeCloseTo(
    middle,
    10,
  );
});

test.each([
  [String.raw`S = \frac{1}{16\pi} \int d^4x \sqrt{-g} R`, 1 / 2],
  [String.raw`\mathcal{L} = R`, 1 / 2],
  ["action R / G", 1 / 2],
  ["action R - F_{a b} * F^{a b}", (1 + 0.4 ** 2) / 2],
])("%s gives Reissner and Nordström's mass", async (line, mass) => {
  const text = `spacetime static\n${line}`;
  expect(solve(await parseTheory(followed(text, await failureOf(text)))).outputs.mass).toBeCloseTo(mass, 9);
});

test("a misspelling and a product without its star can be mended, or declared", async () => {
  const text = `${HEAD}parameter k = 1\nparameter j = 2\naction R - ${KINETIC} + kj * alpah * psi * GB`;
  const product = mended(text, await failureOf(text));
  const error = await failureOf(product);
  expect(error.message).toMatch(/Did you mean alpha\? Otherwise declare/);
  expect(await chargeOf(mended(product, error))).toBeCloseTo(await chargeOf("use sgb-linear"), 9);
});

test.each([
  ["a decimal comma", "parameter k = 0,5"],
  ["a statement that was indented", "k = 1\n  parameter j = 2"],
  ["a number with a space", "parameter k = 1 000"],
])("%s is not respelt into something else", async (_, line) => {
  const error = await failureOf(`${HEAD}action R\n${line}`);
  expect([error.name, error.mend]).toEqual(["InputError", undefined]);
});
