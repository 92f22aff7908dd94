/** What the lower orders of a mode leave of the whole theory's equations, at the points of a grid. */
import { add, complex, multiply, scaled, type Complex } from "../../../../contract/complex.js";
import type { SourceKernel, SourceLeaf } from "../../../../contract/shifts.js";
import { inComplexTaylorSeries, type Rows } from "../../../machine/series.js";
import { addMultiple, complexVector, entryOf, setEntry, type ComplexVector } from "../complex/matrix.js";
import type { Derivative } from "../rotating/background.js";
import type { Basis } from "../rotating/basis.js";
import { anglesOf, radiiOf, type Angle } from "../rotating/collocation.js";
import type { ContourPoint } from "../rotating/contour.js";
import { chebyshevDerivatives } from "../rotating/derivatives.js";
import type { SeriesBackground } from "./background.js";

/** One power's part in one set of coupled functions. */
export interface Part {
  basis: Basis;
  vector: ComplexVector;
}

type JetLeaf = Extract<SourceLeaf, { index: number }>;

/** The points are those of a basis: each angle, on one ring after another. */
export class Sources {
  private readonly radii: ContourPoint[];
  private readonly angles: Angle[];
  /** For each leaf that is a field's jet, its values at each power. */
  private readonly fields = new Map<SourceLeaf, ComplexVector[]>();

  constructor(
    private readonly kernel: SourceKernel,
    private readonly background: SeriesBackground,
    private readonly basis: Basis,
    degree: number,
    isRough: boolean,
  ) {
    const jets = kernel.leaves.filter((leaf): leaf is JetLeaf => "index" in leaf);
    const [inY, inTheta] = [0, 1].map((axis) => Math.max(...jets.map(({ orders }) => orders[axis])));
    this.radii = radiiOf(basis, inY);
    this.angles = anglesOf(basis, inTheta);

    const leaves = jets.filter(({ kind }) => kind === "field");
    const wanted = leaves.map(({ index, orders }): Derivative => [index, ...orders]);
    const radii = this.radii.map(({ y }) => y);
    const powers = background
      .jetsAlong(radii, wanted, degree, isRough)
      .map((jetsAt) => radii.map(jetsAt).map((ring) => this.angles.map(({ theta }) => ring(theta))));
    leaves.forEach((leaf, i) =>
      this.fields.set(
        leaf,
        powers.map((jets) => this.atPoints((ring, angle) => entryOf(jets[ring][angle], i))),
      ),
    );
  }

  /**
   * Each equation's coefficient of the next power, where the mode lacks that power. `rates` are the powers of −iω so
   * far, and `parts` those of the functions.
   */
  next(rates: Complex[], parts: Part[][]): ComplexVector[] {
    const { l, m } = this.basis.family;
    const everywhere = (value: Complex): ComplexVector => this.atPoints(() => value);
    const rowsOf = (leaf: SourceLeaf): Rows => {
      switch (leaf.kind) {
        case "z":
          return [this.atPoints((ring) => add(complex(1), scaled(this.radii[ring].y, -1)))];
        case "theta":
          return [this.atPoints((_, angle) => complex(this.angles[angle].theta))];
        case "lambda":
          return [l * (l + 1)];
        case "im":
          return [everywhere(complex(0, m))];
        case "rate":
          return rates.map(everywhere);
        case "constant": {
          const { kind, name, value = NaN } = leaf.constant;
          if (kind !== "setting") return this.background.constant(leaf.constant);
          return [name === "tilt" ? Number(this.basis.family.isTilted) : value];
        }
        case "field":
          return this.fields.get(leaf) as ComplexVector[];
        case "function":
          return parts.map((own) => this.jetOf(leaf, own));
      }
    };
    const degree = rates.length;
    const points = this.radii.length * this.angles.length;
    const results = inComplexTaylorSeries(this.kernel, degree, points, (slot) =>
      rowsOf(this.kernel.leaves[slot]),
    );
    return results.map((powers) => powers[degree]);
  }

  private atPoints(valueAt: (ring: number, angle: number) => Complex): ComplexVector {
    const { radii, angles } = this;
    const values = complexVector(radii.length * angles.length);
    radii.forEach((_, ring) =>
      angles.forEach((_, angle) => setEntry(values, ring * angles.length + angle, valueAt(ring, angle))),
    );
    return values;
  }

  private jetOf({ index, orders: [inY, inTheta] }: JetLeaf, parts: Part[]): ComplexVector | number {
    const part = parts.find(({ basis }) => basis.harmonics.some((own) => own.function === index));
    if (!part) return 0;
    const { harmonics, radial } = part.basis;
    const own = [...harmonics.keys()].filter((k) => harmonics[k].function === index);
    const alongRadius = this.radii.map(({ s, chain }) => {
      const polynomials = complexVector(radial);
      chebyshevDerivatives(radial, complex(s), inY).forEach((values, k) =>
        addMultiple(polynomials, chain[inY][k], values),
      );
      return own.map((k) => {
        let sum = complex(0);
        for (let j = 0; j < radial; j++)
          sum = add(sum, multiply(entryOf(polynomials, j), entryOf(part.vector, k * radial + j)));
        return sum;
      });
    });
    return this.atPoints((ring, angle) =>
      own.reduce(
        (sum, k, i) =>
          add(sum, scaled(alongRadius[ring][i], this.angles[angle].harmonics[harmonics[k].l][inTheta])),
        complex(0),
      ),
    );
  }
}
