/**
 * The closed-form model of the paper's section V.A, in a well-conditioned basis. Each field is
 *
 *     u(x, θ, α, β) = u∞(α, β) + (1 − x²) Σ c_ijkl T_i(2x² − 1) T_j(cos 2θ) T_k(s_α) T_l(s_β),
 *
 * where each s runs from −1 to 1 over its parameter's range. An index is left out with its variable, and an odd field
 * has a factor cos θ. That builds in regularity on the horizon and the axis, the parity, and the value at infinity.
 */
import type { Field } from "../../../contract/kernel.js";
import { evaluatorOf, type FittedAnsatz, type Place } from "./formula.js";
import { chebyshevJet, chebyshevSum, type Series } from "./series.js";

export interface FieldModel extends Pick<Field, "name" | "role" | "parity"> {
  atInfinity: Series;
  coefficients: Series;
}

export interface Varied {
  name: string;
  from: number;
  to: number;
}

export interface Model {
  vary: Varied[];
  fields: FieldModel[];
  /** A series in the parameters for each of `ansatz.constants`. */
  constants: Series[];
  ansatz: FittedAnsatz;
}

export const scaledParameters = ({ vary }: Pick<Model, "vary">, values: number[]): number[] =>
  vary.map(({ from, to }, i) => (2 * values[i] - from - to) / (to - from));

export const unscaledParameters = ({ vary }: Pick<Model, "vary">, scaled: number[]): number[] =>
  vary.map(({ from, to }, i) => (from * (1 - scaled[i]) + to * (1 + scaled[i])) / 2);

/** The coefficients by i and j, each a series in the parameters. Where there is no angle, j is 0 alone. */
export const byRadiusAndAngle = ({ ansatz }: Model, { coefficients }: FieldModel): Series[][] =>
  (coefficients as Series[]).map((row) => (ansatz.coordinates.length > 1 ? (row as Series[]) : [row]));

/** The model at some values of the parameters. */
export function placesAt(model: Model, values: number[]): (x: number, theta: number) => Place {
  const scaled = scaledParameters(model, values);
  const constant = model.constants.map((series) => chebyshevSum(series, scaled));
  const fields = model.fields.map((field) => ({
    isOdd: field.parity === "odd",
    far: chebyshevSum(field.atInfinity, scaled),
    rows: byRadiusAndAngle(model, field).map((row) => row.map((series) => chebyshevSum(series, scaled))),
  }));
  // Places come in rings of a few angles, whose sums over the angle are the dear part.
  const sumsByAngle = new Map<number, number[][][]>();
  const sumsAt = (theta: number): number[][][] => {
    const sums =
      sumsByAngle.get(theta) ??
      fields.map(({ rows }) => {
        const jets = rows.map((row) => chebyshevJet(row, Math.cos(2 * theta)));
        return [0, 1].map((k) => jets.map((jet) => jet[k]));
      });
    sumsByAngle.set(theta, sums);
    return sums;
  };
  return (x, theta) => ({
    coordinate: [x, theta],
    constant,
    field: fields.map(({ isOdd, far }, field) => {
      const [[sum, byRadius], [byAngle]] = sumsAt(theta)[field].map((terms) =>
        chebyshevJet(terms, 2 * x * x - 1),
      );
      const [factor, turn] = isOdd ? [Math.cos(theta), -Math.sin(theta)] : [1, 0];
      const fall = 1 - x * x;
      return [
        far + fall * factor * sum,
        2 * x * factor * (2 * fall * byRadius - sum),
        fall * (turn * sum - 2 * Math.sin(2 * theta) * factor * byAngle),
      ];
    }),
  });
}

/** One of the exported functions, or else a field, by its name. */
export function functionOf(
  model: Model,
  name: string,
  values: number[],
): (x: number, theta?: number) => number {
  const field = model.fields.findIndex((candidate) => candidate.name === name);
  const value = evaluatorOf(model.ansatz.functions.find((f) => f.name === name)?.value ?? [`u${field}`]);
  const placeAt = placesAt(model, values);
  return (x, theta = Math.PI / 2) => value(placeAt(x, theta));
}
