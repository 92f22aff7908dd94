/** A solution as one vector of the model's coefficients, and the model from the interpolant of such vectors. */
import { EQUATOR, layoutOf, type Kernel } from "../../../contract/kernel.js";
import { cosineAngles, cosineSeries } from "../../core/grids/polynomials.js";
import { FieldSampler } from "../../core/grids/sampler.js";
import { constantsOf } from "../../core/grids/transfer.js";
import { outputUnits, unitsOf } from "../../core/kernel/units.js";
import { largest } from "../../core/linear/vectors.js";
import { SAFETY } from "../../core/precision.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Interpolant } from "./interpolate.js";
import type { FieldModel } from "./model.js";
import { shapeOf, trimmed, type Series } from "./series.js";

/** The terms in x² that are computed. The last of them are noise, and show how large that is. */
const [RADIAL_TERMS, NOISE_FROM] = [96, 82];

/** The vector holds each field's value at infinity and its coefficients, then the constants, and then the outputs. */
export class Expansion {
  private readonly perField: number;
  private readonly constantsAt: number;
  private readonly outputsAt: number;
  /** The natural size of each constant and output. */
  private readonly units: number[];

  /** `angularTerms` has one entry for each coordinate after x. */
  constructor(
    private readonly kernel: Kernel,
    private readonly angularTerms: number[],
    start: Solution,
  ) {
    const constants = constantsOf(start.approximation);
    this.perField = 1 + RADIAL_TERMS * (angularTerms[0] ?? 1);
    this.constantsAt = this.perField * kernel.fields.length;
    this.outputsAt = this.constantsAt + constants.length;
    this.units = [...unitsOf(kernel, constants), ...outputUnits(kernel, constants)];
  }

  vectorOf({ approximation, outputs }: Solution): Float64Array {
    const { kernel, perField } = this;
    const { jetSize } = layoutOf(kernel);
    const sampler = new FieldSampler(approximation);
    const jets = new Float64Array(jetSize * kernel.fields.length);
    const [stride = 1] = this.angularTerms;
    // As many angles as the solution has modes give its terms exactly.
    const [radii, angles] = [RADIAL_TERMS, Math.min(stride, approximation.grid.modes)].map(cosineAngles);
    const samples = kernel.fields.map(() => new Float64Array(radii.length * angles.length));
    radii.forEach((radial, i) =>
      angles.forEach((angle, j) => {
        sampler.jetsAt(Math.cos(radial / 2), angle / 2, jets);
        samples.forEach((values, field) => (values[i * angles.length + j] = jets[field * jetSize]));
      }),
    );
    sampler.jetsAt(1, EQUATOR, jets);
    const vector = new Float64Array(this.constantsAt + this.units.length);
    kernel.fields.forEach(({ parity }, field) => {
      const far = parity === "odd" ? 0 : jets[field * jetSize];
      const byAngle = angles.map((angle) => (parity === "odd" ? Math.cos(angle / 2) : 1));
      const inAngle = angles.map(() => new Float64Array(radii.length));
      radii.forEach((radial, i) => {
        const ring = samples[field].subarray(i * angles.length, (i + 1) * angles.length);
        const fall = Math.sin(radial / 2) ** 2;
        for (let j = 0; j < ring.length; j++) ring[j] = (ring[j] - far) / (fall * byAngle[j]);
        cosineSeries(ring).forEach((term, j) => (inAngle[j][i] = term));
      });
      vector[field * perField] = far;
      inAngle.forEach((values, j) =>
        cosineSeries(values).forEach((term, i) => (vector[field * perField + 1 + i * stride + j] = term)),
      );
    });
    const numbers = [
      ...constantsOf(approximation),
      ...kernel.outputs.names.map((name) => outputs[name] ?? NaN),
    ];
    vector.set(
      numbers.map((value, i) => value / this.units[i]),
      this.constantsAt,
    );
    return vector;
  }

  /** Outputs don't count: one with a kink, as the ergosurface has at no spin, would never settle. */
  sizeOf(change: Float64Array, values: Float64Array): number {
    const { constantsAt, outputsAt } = this;
    const constants = change
      .slice(constantsAt, outputsAt)
      .map((c, i) => c / Math.max(1, Math.abs(values[constantsAt + i])));
    return Math.max(largest(change, 0, constantsAt), largest(constants));
  }

  fieldsOf({ shape, termsOf }: Interpolant, negligible: number): FieldModel[] {
    return this.kernel.fields.map(({ name, role, parity }, field) => {
      const at = field * this.perField;
      const terms = termsOf(at + 1, at + this.perField);
      const noise = largest(terms, (terms.length / RADIAL_TERMS) * NOISE_FROM);
      const full = [RADIAL_TERMS, ...this.angularTerms, ...shape];
      const series = trimmed(terms, full, Math.max(negligible, SAFETY * noise));
      const atInfinity = trimmed(termsOf(at, at + 1), shape, negligible);
      return {
        name,
        role,
        parity,
        atInfinity,
        coefficients: full.length > 2 ? series : asTable(terms, shapeOf(series)),
      };
    });
  }

  /** A series for each constant, and for each output; null for one that some solution lacks. */
  numbersOf(
    { shape, termsOf }: Interpolant,
    negligible: number,
  ): Record<"constants" | "outputs", (Series | null)[]> {
    const all = this.units.map((unit, i) => {
      const terms = termsOf(this.constantsAt + i, this.constantsAt + i + 1).map((term) => term * unit);
      return terms.every(Number.isFinite) ? trimmed(terms, shape, negligible * unit) : null;
    });
    const count = this.outputsAt - this.constantsAt;
    return { constants: all.slice(0, count), outputs: all.slice(count) };
  }
}

/** A series in two variables is a whole table, with every term that its rows and columns hold. */
function asTable(terms: Float64Array, [rows, columns]: number[]): Series {
  const stride = terms.length / RADIAL_TERMS;
  return Array.from({ length: rows }, (_, i) => [...terms.subarray(i * stride, i * stride + columns)]);
}
