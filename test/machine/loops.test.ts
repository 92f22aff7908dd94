import fc from "fast-check";
import { expect, test } from "vitest";
import loadWabt from "wabt";
import { seededRandom } from "../../contract/random.js";
import { compileLoops } from "../../scripts/compile-loops.js";
import { dot, largest, plus } from "../../src/core/linear/vectors.js";
import { arenaOf, inPanels } from "../../src/machine/arena.js";
import { Algebra } from "../../src/machine/loops/algebra.js";

const randomVector = (size, random) => Float64Array.from({ length: size }, () => random() - 0.5);

test("compiled and plain loops recover x from A x with the same bits, though the diagonal is zero", () => {
  const property = fc.property(fc.integer({ min: 2, max: 70 }), (size) => {
    const order = inPanels(size);
    const arena = arenaOf(Algebra, {}, { matrix: order * order, pivots: order, x: size });
    const { data, at } = arena;
    expect(arena.loops).not.toBeInstanceOf(Algebra);
    const random = seededRandom(size);
    const x = randomVector(size, random);
    for (let i = 0; i < order; i++) {
      const row =
        i < size
          ? randomVector(size, random)
              .with(i, 0)
              .with((i + 1) % size, size)
          : [];
      data.set(row, at.matrix + i * order);
      if (i < size) data[at.x + i] = dot(row, x);
      else data[at.matrix + i * order + i] = 1;
    }
    const copy = data.slice();
    for (const loops of [arena.loops, new Algebra(copy, at)]) {
      loops.eliminate(at.matrix, order, order, at.pivots, order);
      loops.substitute(at.matrix, order, at.pivots, at.x, size);
    }
    expect(largest(plus(x, -1, data.subarray(at.x)))).toBeLessThan(1e-13);
    expect(data.subarray(at.x, at.x + size)).toEqual(copy.subarray(at.x, at.x + size));
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

const compiled = (body) => compileLoops([["trial.ts", `class Trial { f(n: int): number { ${body} } }`]], "");

test.each([
  ["let total = 0; for (let i = 1; i <= n; i++) total += 1 / i; return total;", 1 + 1 / 2 + 1 / 3],
  ["for (let i = n; i < 0; i++) return 1; return ((n / 2) | 0) + (n % 2) * 0.5;", 1.5],
  ["return n > 2 && n !== 4 ? Math.min(n, 7) - Math.max(0.5, -n) : NaN;", 2.5],
])("the compiler gives %s its meaning in JavaScript", async (body, expected) => {
  const { buffer } = (await loadWabt()).parseWat("trial", compiled(body)).toBinary({});
  const room = { memory: new WebAssembly.Memory({ initial: 0 }) };
  expect(new WebAssembly.Instance(new WebAssembly.Module(buffer), { room }).exports.f(3)).toBe(expected);
});

test.each([
  ["return data[n / 2];", "must be a whole number"],
  ["n = 0.5; return n;", "is assigned a double"],
  ["for (let n = 0; n < 1; n++) return 1;", "hides another variable"],
  ["while (n) return 1;", "is not in the language"],
  ["return Math.sin(n);", "is not in the language"],
])("the compiler refuses %s", (body, reason) => {
  expect(() => compiled(body)).toThrow(new RegExp(`^trial.ts:1: .* ${reason}`));
});
