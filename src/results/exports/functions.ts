/** The functions of a fit's export: their names in one language, what each reads, and its formula. */
import type { Fit } from "../../studies/fits/fit.js";
import { variablesIn, type FittedFunction, type Formula, type Variable } from "../../studies/fits/formula.js";
import { identifierMaker, type Syntax } from "./languages.js";
import { printFormula } from "./print-formula.js";

export interface ExportedFunction {
  name: string;
  /** As mathematics. */
  symbol: string;
  /** The coordinates, unless it is a function of the parameters alone, and then the parameters. */
  inputs: string[];
  /** The locals that the formula reads, each with its index among the numbers or the fields. */
  numbers: { local: string; index: number }[];
  fields: { local: string; index: number }[];
  formula: string;
  isOutput: boolean;
}

export interface Exported {
  coordinates: string[];
  parameters: string[];
  /** The local that holds the model at the parameters' values. */
  hole: string;
  functions: ExportedFunction[];
}

export function exportedFunctions({ ansatz, fields, vary, outputs }: Fit, syntax: Syntax): Exported {
  // Who asks first keeps the plain name: the spacetime, the user, the outputs, the derivatives, and last the locals.
  const identifierFor = identifierMaker(syntax);
  const isMatter = ({ value }: FittedFunction): boolean =>
    variablesIn(value).some(({ kind, index }) => kind === "field" && fields[index].role !== "metric");
  const coordinates = ansatz.coordinates.map((name) => identifierFor(name));
  const ofSpacetime = ansatz.functions.map((f) => (isMatter(f) ? undefined : identifierFor(f.name)));
  const parameters = vary.map(({ name }) => identifierFor(name));
  const names = ansatz.functions.map((f, i) => ofSpacetime[i] ?? identifierFor(f.name));
  const outputNames = Object.keys(outputs).map((name) => identifierFor(name));
  const derivativeNames = ansatz.functions.map(({ derivatives }, i) =>
    derivatives.map((_, along) => identifierFor(syntax.derivativeOf(names[i], coordinates[along]), true)),
  );
  const constants = ansatz.constants.map((name) => identifierFor(name));
  const jets = fields.map(({ name }) => identifierFor(`${name}Jet`));

  const nameOf = (variable: Variable): string => {
    const { index } = variable;
    if (variable.kind !== "field")
      return syntax.symbol((variable.kind === "constant" ? constants : coordinates)[index]);
    const { name, role } = fields[index];
    // A matter field's own name is that of its function, which may be another thing.
    return syntax.jet(
      jets[index],
      variable.entry,
      role === "metric" ? name : `u_${name}`,
      coordinates[variable.entry - 1],
    );
  };
  const functionOf = (
    name: string,
    symbol: string,
    formula: Formula,
    hasPlace: boolean,
  ): ExportedFunction => {
    const { text, read } = printFormula(formula, syntax, nameOf);
    const locals = (wanted: Variable["kind"], known: string[]): ExportedFunction["fields"] =>
      known.flatMap((local, index) =>
        read.some((v) => v.kind === wanted && v.index === index) ? { local, index } : [],
      );
    return {
      name,
      symbol,
      inputs: hasPlace ? [...coordinates, ...parameters] : parameters,
      numbers: locals("constant", constants),
      fields: locals("field", jets),
      formula: text,
      isOutput: false,
    };
  };
  const local = identifierFor("fitted");
  const functions = [
    ...ansatz.functions.flatMap(({ value, derivatives }, i) => [
      functionOf(names[i], syntax.symbol(names[i]), value, derivatives.length > 0),
      ...derivatives.map((formula, along) =>
        functionOf(
          derivativeNames[i][along],
          syntax.jet("", 1 + along, names[i], coordinates[along]),
          formula,
          true,
        ),
      ),
    ]),
    ...outputNames.map((name, i) => ({
      ...functionOf(name, syntax.symbol(name), [0], false),
      numbers: [{ local, index: constants.length + i }],
      formula: local,
      isOutput: true,
    })),
  ];
  return { coordinates, parameters, hole: identifierFor("hole"), functions };
}
