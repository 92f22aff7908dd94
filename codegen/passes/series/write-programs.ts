/** Turns a formulation into programs, with the readings that they take. */
import {
  SERIES_PARTS,
  type Program,
  type Programs,
  type Reading,
  type Step,
} from "../../../contract/series.js";
import { functionOf, jet, X, type Expr, type Variable } from "../../algebra/expression.js";
import { withoutInfinitesimals } from "../../algebra/truncate.js";
import { quote } from "../../syntax/ast.js";
import type { Theory } from "../../syntax/theory.js";
import type { Expander } from "../../tensor/expander.js";
import type { Formulation, Quantity } from "../formulate/formulation.js";
import { parameterCalled } from "./at-zero.js";
import { flatten } from "./flatten.js";

/** u′ = 0 on a horizon says that u is even about it: the spacetime continues through to its mirror image. */
function evenFields({ ends, fields }: Theory, lowerConditions: Quantity[]): (number | null)[] {
  return lowerConditions.map(({ value }) => {
    const field = fields.findIndex(({ of }) => value === jet(of, 1));
    return ends[0] === "horizon" && field >= 0 ? field : null;
  });
}

export function writePrograms(expander: Expander, { parts, lower }: Formulation, expanded: string): Programs {
  const { theory } = expander;
  const constants = [...theory.unknowns, ...theory.parameters].map(({ variable }) => variable);
  const read: Variable[] = [];
  const stepOf = (v: Variable): Step => {
    const { meaning } = v;
    switch (meaning.kind) {
      case "coordinate":
        return ["coordinate", theory.chart.indexOf(v) - X];
      case "constant":
        return v === parameterCalled(theory, expanded) ? ["expanded"] : ["constant", constants.indexOf(v)];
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
  const programs = Object.fromEntries(SERIES_PARTS.map((part) => [part, flatten(parts[part], stepOf)]));

  const readings: Reading[] = [];
  // The list grows meanwhile, since a reading may take others.
  for (const variable of read) {
    const reading = expander.readings.byVariable.get(variable);
    if (!reading) throw new Error(`${variable.name} stands for no reading`);
    const { kind, x, theta, span } = reading;
    const programOf = (values: Expr[]): Program =>
      flatten(
        values.map((value) => ({ name: quote(span), value })),
        stepOf,
      );
    const quantity = lower(withoutInfinitesimals(reading.quantity));
    const slope = kind === "root" ? [expander.derivatives[X](quantity)] : [];
    readings.push({ kind, theta, x: programOf([x]), quantity: programOf([quantity, ...slope]) });
  }
  return {
    ...(programs as Pick<Programs, (typeof SERIES_PARTS)[number]>),
    readings,
    evenFields: evenFields(theory, parts.lowerConditions),
  };
}
