/** The linearised equations, for `show`. */
import { derivation } from "../../algebra/differentiate.js";
import { number, ZERO, type Expr } from "../../algebra/expression.js";
import { Simplifier } from "../../algebra/simplify.js";
import { substitution, variablesOf } from "../../algebra/traverse.js";
import { cleared, type Section } from "../../print/sections.js";
import { Printer } from "../../print/formula.js";
import { LATEX, TEXT, type Notation } from "../../print/notation.js";
import type { Linearisation } from "./emit.js";

type Formula = Section["formulas"][0];

/** The derivatives in a name follow a comma or a semicolon, and go into a subscript of their own. */
const LATEX_WITH_JETS: Notation = {
  ...LATEX,
  name(name, orders, hasPrimes) {
    const [stem, derivatives] = name.split(/(?=[,;])/);
    const written = LATEX.name(stem, orders, hasPrimes);
    return derivatives
      ? `{${written}}_{${derivatives.replaceAll("τ", "\\tau ").replaceAll("θ", "\\theta ")}}`
      : written;
  },
};

class Description {
  private readonly printer: Printer;
  private readonly simplifier = new Simplifier();
  private readonly withDefaults: (e: Expr) => Expr;

  constructor(
    private readonly linearisation: Linearisation,
    private readonly notation: Notation,
  ) {
    this.printer = new Printer(notation);
    const settings = new Map(linearisation.ansatz.constants.map(({ variable, value }) => [variable, value]));
    this.withDefaults = substitution((v) =>
      settings.get(v) === undefined ? undefined : number(settings.get(v) as number),
    );
  }

  frame(): Section {
    const { forms, chart } = this.linearisation.ansatz;
    const coordinates = ["tau", "y", "theta", "phi"];
    const eigenvalues = chart.isSpherical ? ", and lambda = l (l + 1)" : "";
    return {
      title: `Null frame: ds^2 = -e0 e1 + e2^2 + e3^2, with z = 1 - y${eigenvalues}`,
      formulas: forms.flatMap((form, a) =>
        form.flatMap((value, mu) => this.definition(`e${a}_${coordinates[mu]}`, value)),
      ),
    };
  }

  /** The perturbation of a spherical hole, in the functions that the gauge keeps at some l. */
  ansatz(): Section {
    const { covariant, ansatz, projection } = this.linearisation;
    const formulas = covariant.equations.flatMap(({ field, indices }) => {
      const name = [
        covariant.fields[field].perturbation.name,
        ...(indices.length > 0 ? [indices.join("")] : []),
      ];
      return this.definition(
        name.join("_"),
        ansatz.chart.separated(projection.perturbations[field](indices)),
      );
    });
    return { title: "Perturbation in that frame, without its harmonic, at the equator", formulas };
  }

  background(): Section {
    const { background, projection } = this.linearisation;
    const used = variablesOf(...projection.terms.map(({ coefficient }) => coefficient));
    const formulas = used
      .toSorted((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((v) => this.definition(v.name, background.components.get(v) ?? ZERO));
    return {
      title: "Background in that frame; a semicolon marks symmetrised covariant derivatives",
      formulas,
    };
  }

  radialEquations(): Section {
    const { ansatz, projection } = this.linearisation;
    const functions = ansatz.fields.flatMap((field) => field.functions);
    const formulas = projection.functions.map(
      ({ name, parity, lowestDegree, keptFrom }, equation): Formula => {
        const terms = projection.terms.filter((term) => term.equation === equation);
        const monomials = terms.flatMap((term) =>
          this.simplifier
            .termsOf(this.withDefaults(term.coefficient))
            .map((monomial) => ({ ...monomial, term })),
        );
        const reduced = cleared(monomials) as typeof monomials;
        const [first = "0", ...rest] = terms.flatMap((term) => {
          const coefficient = reduced.filter((monomial) => monomial.term === term);
          const jet = this.printer.expression(ansatz.chart.jet(functions[term.function], term.orders));
          return coefficient.length > 0 ? this.timesJet(this.printer.terms(coefficient), jet) : [];
        });
        const use =
          keptFrom === null
            ? ", left over by the gauge"
            : keptFrom > lowestDegree
              ? `, left over below l = ${keptFrom}`
              : "";
        return {
          label: `variation(${name}): ${parity}, l >= ${lowestDegree}${use}`,
          pieces: [first.replace(/^\+ /, ""), ...rest, "= 0"],
        };
      },
    );
    return { title: "Linearised equations", formulas };
  }

  /** Written out in coordinates, those of a rotating hole would run to thousands of pages. */
  covariantEquations(): Section {
    const { covariant, background } = this.linearisation;
    const change = derivation(covariant.variation);
    const formulas = covariant.equations.map(({ field, indices, value }): Formula => ({
      label: `variation(${[covariant.fields[field].name, indices.join("")].filter(Boolean).join("_")})`,
      pieces: [...this.printer.terms(this.simplifier.termsOf(background.restricted(change(value)))), "= 0"],
    }));
    return {
      title:
        "Linearised equations in that frame; h perturbs the metric, and a semicolon marks symmetrised covariant derivatives",
      formulas,
    };
  }

  private definition(name: string, value: Expr): Formula[] {
    const terms = this.simplifier.termsOf(this.withDefaults(value));
    if (terms.length === 0) return [];
    return [
      { label: "", pieces: [`${this.notation.name(name, [0, 0], true)} =`, ...this.printer.terms(terms)] },
    ];
  }

  /** Plain brackets, since a line may break between them. */
  private timesJet(terms: string[], jet: string): string[] {
    const pieces = terms.with(0, `+ (${terms[0]}`);
    return pieces.with(-1, this.notation.product([`${pieces[pieces.length - 1]})`, jet]));
  }
}

export function describeLinearisation(linearisation: Linearisation, format: "text" | "latex"): Section[] {
  const description = new Description(linearisation, format === "text" ? TEXT : LATEX_WITH_JETS);
  return linearisation.ansatz.chart.isSpherical
    ? [description.frame(), description.ansatz(), description.background(), description.radialEquations()]
    : [description.frame(), description.covariantEquations()];
}
