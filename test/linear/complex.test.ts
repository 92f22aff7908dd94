import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { complex, distance, multiply, squareRoot } from "../../contract/complex.js";
import { eigenvalues } from "../../src/studies/modes/complex/eigenvalues.js";
import { entryOf, innerProduct, matrixFrom, times } from "../../src/studies/modes/complex/matrix.js";
import { ComplexQr, leftDivide } from "../../src/studies/modes/complex/qr.js";
import { fastestWorkspace, plainWorkspace } from "../../src/studies/modes/complex/workspace.js";
import { largest, plus } from "../../src/core/linear/vectors.js";

const scattered = (rows, columns, seed) =>
  matrixFrom(rows, columns, (i, j) =>
    complex(Math.sin(seed + (i + 1) ** 2 * (j + 2)), Math.cos(seed * (i + 3) + (i + 2) * (j + 1) ** 2)),
  );

const expectSameSet = (found, expected, tolerance) => {
  expect(found).toHaveLength(expected.length);
  for (const value of expected)
    expect(Math.min(...found.map((other) => distance(value, other)))).toBeLessThan(tolerance);
};

it("takes square roots in every quadrant", () => {
  for (const root of [complex(2, 3), complex(2, -3), complex(3, 0.5), complex(0, 2), complex(0)])
    expect(distance(squareRoot(multiply(root, root)), root)).toBeLessThan(1e-15);
});

describe.each([
  ["plain", plainWorkspace],
  ["fastest", fastestWorkspace],
])("with the %s loops", (_, workspace) => {
  it("leaves a least-squares residual that is orthogonal to every column", () => {
    const sizes = [fc.integer({ min: 1, max: 40 }), fc.nat(20), fc.nat(1000)] as const;
    fc.assert(
      fc.property(...sizes, (columns, extra, seed) => {
        const rows = columns + extra;
        const [a, b] = [scattered(rows, columns, seed), scattered(rows, 1, seed + 0.5)];
        const x = new ComplexQr(scattered(rows, columns, seed), workspace).solve(b.data);
        const residual = plus(times(a, x), -1, b.data);
        for (let j = 0; j < columns; j++)
          expect(distance(innerProduct(a.data, residual, j * rows, 0, rows), complex(0))).toBeLessThan(1e-10);
        expect(largest(plus(leftDivide(a, b, workspace).data, -1, x))).toBeLessThan(1e-10);
      }),
      { seed: 1, numRuns: 20 },
    );
  });

  it("finds the eigenvalues of S⁻¹ D S, whatever the units of its rows", () => {
    const n = 37;
    const expected = Array.from({ length: n }, (_, k) => complex(k % 5, k / 7));
    const s = scattered(n, n, 2);
    const ds = matrixFrom(n, n, (i, j) => multiply(expected[i], entryOf(s.data, i + j * n)));
    const { data } = leftDivide(s, ds, workspace);
    const unbalanced = matrixFrom(n, n, (i, j) => multiply(entryOf(data, i + j * n), complex(3 ** (i - j))));
    expectSameSet(eigenvalues(unbalanced, workspace), expected, 1e-10);
  });

  it("finds the roots of unity in a cyclic shift, on which Wilkinson's shift stalls", () => {
    const n = 8;
    const shift = matrixFrom(n, n, (i, j) => complex(Number(i === (j + 1) % n)));
    const angles = Array.from({ length: n }, (_, k) => (2 * Math.PI * k) / n);
    const roots = angles.map((angle) => complex(Math.cos(angle), Math.sin(angle)));
    expectSameSet(eigenvalues(shift, workspace), roots, 1e-14);
  });

  it("takes zeros, and refuses what is not finite", () => {
    const filled = (value) => matrixFrom(3, 3, () => complex(value));
    expectSameSet(eigenvalues(filled(0), workspace), Array(3).fill(complex(0)), 1e-300);
    expect(eigenvalues(filled(NaN), workspace)).toBeUndefined();
  });
});
