/** Turns a formulation into programs, with the readings that they take. */
import {
  SERIES_PARTS,
  type Leaf,
  type Programs,
  type Reading,
  type SeriesProgram,
} from "../../../contract/series.js";
import { partialDerivative } from "../../algebra/differentiate.js";
import { functionOf, jet, number, X, ZERO, type Expr, type Variable } from "../../algebra/expression.js";
import { withoutInfinitesimals } from "../../algebra/truncate.js";
import { programOf } from "../../print/program.js";
import { quote } from "../../syntax/ast.js";
import type { Theory } from "../../syntax/theory.js";
import type { Expander } from "../../tensor/expander.js";
import type { Formulation, Quantity } from "../formulate/formulation.js";
import { parameterCalled, valueAtZero } from "./at-zero.js";

/** u′ = 0 on a horizon says that u is even about it: the spacetime continues through to its mirror image. */
function evenFields({ ends, fields }: Theory, lowerConditions: Quantity[]): (number | null)[] {
  return lowerConditions.map(({ value }) => {
    const field = fields.findIndex(({ of }) => value === jet(of, 1));
    return ends[0] === "horizon" && field >= 0 ? field : null;
  });
}

/** A field's equation has the field's own index. */
function frozenFields({ fields }: Theory, equations: Quantity[], parameter: Variable): string[] {
  return fields.flatMap(({ of, role }, i) => {
    const kinetic = role === "metric" ? ZERO : partialDerivative(equations[i].value, jet(of, 2));
    return kinetic !== ZERO && valueAtZero(kinetic, parameter) === ZERO ? of.name : [];
  });
}

export function writePrograms(expander: Expander, { parts, lower }: Formulation, expanded: string): Programs {
  const { theory } = expander;
  const constants = [...theory.unknowns, ...theory.parameters].map(({ variable }) => variable);
  const parameter = parameterCalled(theory, expanded);
  const read: Variable[] = [];
  const leafOf = (v: Variable): Leaf => {
    const { meaning } = v;
    switch (meaning.kind) {
      case "coordinate":
        return ["coordinate", theory.chart.indexOf(v) - X];
      case "constant":
        return v === parameter ? ["expanded"] : ["constant", constants.indexOf(v)];
      case "jet":
        return [
          "jet",
          theory.fields.findIndex(({ of }) => of === functionOf(v)),
          meaning.orders[0],
          meaning.orders[1],
        ];
      case "reading":
        return ["reading", read.includes(v) ? read.indexOf(v) : read.push(v) - 1];
    }
  };
  // A quotient such as scalarCharge / alpha may have a limit on a solution, but would need orders beyond the degree.
  const unlessPole = (e: Expr): Expr => (!parameter || valueAtZero(e, parameter) ? e : number(NaN));
  const written = (quantities: Quantity[], isRegular = false): SeriesProgram => {
    const leaves: Leaf[] = [];
    const values = quantities.map(({ value }) => (isRegular ? value : unlessPole(value)));
    const program = programOf(values, (v) => leaves.push(leafOf(v)) - 1);
    return { ...program, names: quantities.map(({ name }) => name), leaves };
  };
  // The largest parts come from the action, whose limit has been taken.
  const isFromAction = (part: string): boolean =>
    Boolean(theory.action) && (part === "equations" || part === "constraints");
  const programs = Object.fromEntries(
    SERIES_PARTS.map((part) => [part, written(parts[part], isFromAction(part))]),
  );

  const readings: Reading[] = [];
  // The list grows meanwhile, since a reading may take others.
  for (const variable of read) {
    const reading = expander.readings.byVariable.get(variable);
    if (!reading) throw new Error(`${variable.name} stands for no reading`);
    const { kind, x, theta, span } = reading;
    const named = (...values: Expr[]): Quantity[] => values.map((value) => ({ name: quote(span), value }));
    const quantity = lower(withoutInfinitesimals(reading.quantity));
    const slope = kind === "root" ? [expander.derivatives[X](quantity)] : [];
    const rank = reading.rank ? [lower(reading.rank)] : [];
    readings.push({
      kind,
      theta,
      x: written(named(x)),
      quantity: written(named(quantity, ...slope, ...rank)),
    });
  }
  return {
    ...(programs as Pick<Programs, (typeof SERIES_PARTS)[number]>),
    readings,
    evenFields: evenFields(theory, parts.lowerConditions),
    frozenFields: parameter ? frozenFields(theory, parts.equations, parameter) : [],
  };
}
