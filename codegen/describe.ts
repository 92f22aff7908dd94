/** The derived equations, for `show` and for reports. */
import { RESULTS } from "../contract/given.js";
import { ZERO, type Expr } from "./algebra/expression.js";
import type { Compilation, Job } from "./compile.js";
import { readGivenMetric } from "./passes/given/read.js";
import { withinSizeLimit } from "./tensor/context.js";
import { Printer } from "./print/formula.js";
import { LATEX, TEXT } from "./print/notation.js";
import type { Formula } from "./syntax/scope.js";
import { inUsersNames } from "./syntax/theory.js";
import { metricOf } from "./passes/formulate/formulate.js";
import { cleared, type Section } from "./print/sections.js";

export function describe(compilation: Compilation, format: "text" | "latex"): Section[] {
  const { formulation, header } = compilation;
  const whole = compilation.whole?.();
  const { expander } = whole ?? compilation;
  const leftOut = whole ? undefined : header.higherOrder?.couplings.join(" and ");
  const proviso = leftOut ? `, without the terms in ${leftOut}, which are too many to print` : "";
  const { theory, simplifier } = expander;
  const notation = format === "text" ? TEXT : LATEX;
  const printer = new Printer(notation);
  const name = (word: string): string => notation.name(word, [0, 0], true);
  const definition = (left: string, value: Expr): Section["formulas"][0] => ({
    label: "",
    pieces: [`${left} =`, printer.expression(value)],
  });
  const equation = (formula: Formula): Section["formulas"] => {
    const value = expander.scalar(formula);
    if (!theory.spacetime) return [{ label: "", pieces: [printer.expression(value), "= 0"] }];
    if (value === ZERO) return [];
    const label = inUsersNames(theory, formula).replace(/ = 0$/, "");
    return [{ label, pieces: [...printer.terms(cleared(simplifier.termsOf(value))), "= 0"] }];
  };
  const conditions = (end: "from" | "to"): Section => ({
    title: `Conditions at ${theory.chart[1].name} = ${String(formulation.domain[0][end]).replace("Infinity", "inf")}`,
    formulas: formulation.parts[end === "from" ? "lowerConditions" : "upperConditions"].map(({ value }) => ({
      label: "",
      pieces: [printer.expression(value), "= 0"],
    })),
  });
  const metric = (): Section["formulas"] =>
    metricOf(expander).map(({ axes, value }) =>
      definition(`g_{${axes.map((axis) => name(theory.chart[axis].name)).join(" ")}}`, value),
    );
  const shapes = theory.shapes.filter(({ of }) => !of.isInfinitesimal);
  return withinSizeLimit(theory.origin, () =>
    [
      { title: "Metric", formulas: metric() },
      {
        title: "Ansatz",
        formulas: shapes.map(({ of, ansatz }) => definition(name(of.name), expander.scalar(ansatz))),
      },
      { title: `Equations${proviso}`, formulas: theory.equations.flatMap(equation) },
      { title: `Constraints${proviso}`, formulas: theory.constraints.flatMap(equation) },
      conditions("from"),
      conditions("to"),
    ].filter(({ formulas }) => formulas.length > 0),
  );
}

/** The components of a metric that is given in closed form. */
export function describeGiven(job: Job, format: "text" | "latex"): Section[] {
  const notation = format === "text" ? TEXT : LATEX;
  const printer = new Printer(notation);
  const formulas = Object.entries(readGivenMetric(job, { ...RESULTS.static, ...RESULTS.rotating }).components)
    .filter(([, value]) => value !== ZERO)
    .map(([axes, value]) => {
      const indices = axes.match(/theta|phi|t|r/g)?.map((axis) => notation.name(axis, [0, 0], true));
      return { label: "", pieces: [`g_{${indices?.join(" ")}} =`, printer.expression(value)] };
    });
  return [{ title: "Metric", formulas }];
}
