import { expect } from "vitest";
import { parseTheory } from "../../src/index.js";

const declared = (parameters) =>
  Object.entries(parameters)
    .map(([name, value]) => `parameter ${name} = ${value}\n`)
    .join("");

export const sphericalText = (f, parameters = { M: 1 }, h = f) =>
  `${declared(parameters)}line element -(${f}) * dt^2 + dr^2 / (${h}) + r^2 * dOmega^2\n`;

export const spherical = (...given) => parseTheory(sphericalText(...given));

export const reissnerNordstrom = () => spherical("1 - 2 * M / r + q^2 / r^2", { M: 1, q: 0.5 });

export const isotropic = () =>
  parseTheory(`parameter M = 1
u = M / (2 * r)
line element -((1 - u) / (1 + u))^2 * dt^2 + (1 + u)^4 * (dr^2 + r^2 * dOmega^2)`);

export const kerrNewmanText = `${declared({ M: 1, a: 0.6, q: 0 })}
Sigma = r^2 + a^2 * cos(theta)^2
Delta = r^2 - 2 * M * r + a^2 + q^2
line element -Delta / Sigma * (dt - a * sin(theta)^2 * dphi)^2 + Sigma / Delta * dr^2 + Sigma * dtheta^2
    + sin(theta)^2 / Sigma * ((r^2 + a^2) * dphi - a * dt)^2`;

export const typedKerrNewman = () => parseTheory(kerrNewmanText);

/** Each value lies within the solution's own estimate, which is below the default tolerance. */
export function expectOutputs({ outputs, errorEstimate }, expected, slack = 0) {
  expect(errorEstimate).toBeLessThan(1e-8);
  for (const [name, value] of Object.entries(expected))
    if (value === null) expect(outputs[name], name).toBeNull();
    else
      expect(Math.abs((outputs[name] ?? NaN) - value) / (Math.abs(value) || 1), name).toBeLessThanOrEqual(
        errorEstimate + slack,
      );
}
