import { expect } from "vitest";
import { parseTheory } from "../../src/index.js";

export const METHODS = ["spectral", "fd"];

/** A theory from lines, or from one line with semicolons between the statements. */
export const theoryOf = (text, options) => parseTheory(text.replaceAll("; ", "\n"), options);

export const plain = (text, interval = "0, 1") => theoryOf(`coordinate x in [${interval}]; ${text}`);

export const KINETIC = "nabla_{a}(psi) * nabla^{a}(psi)";
export const MAXWELL =
  "vector A with charge q; parameter q = 0.4; F_{a b} = nabla_{a}(A_{b}) - nabla_{b}(A_{a})";

export const errorOf = (value, exact) => Math.abs((value ?? NaN) - exact) / Math.max(1, Math.abs(exact));

/** Each output is within the limit, and within the error estimate as the manual promises, beyond the reference's own accuracy. */
export function expectOutputs({ outputs, errorEstimate }, exact, limit, accuracy = 1e-14) {
  for (const [name, value] of Object.entries(exact))
    expect(errorOf(outputs[name], value), name).toBeLessThanOrEqual(
      Math.min(limit, Math.max(errorEstimate, Math.min(10 * errorEstimate, 1e-12)) + accuracy),
    );
}
