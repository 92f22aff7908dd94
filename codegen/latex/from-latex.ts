/** From an action or a metric, as a paper prints it, to a theory's file. */
import { InputError, type Span } from "../../contract/input-error.js";
import {
  actionDeclarations,
  metricDeclarations,
  withDerivativesOfScalars,
  withPartialDerivatives,
  type Draft,
} from "./declarations.js";
import { definitionOf, harmonised, type Definition } from "./definitions.js";
import { equationsIn, withDifferentials, withRenamed, type Equation } from "./equations.js";
import { bareName, named, namesIn, plain, product, rewritten, spelling } from "./formula.js";
import type { Formula } from "./formula.js";
import { mostlyPlus, withSphere, withUsualRadius } from "./line-element.js";
import { lagrangianOf, withoutMeasure } from "./normalise.js";
import { isDifferential, Reader } from "./reader.js";
import { indexLetters, isMark } from "./scripts.js";
import { writtenOut } from "./shorthand.js";
import type { Token } from "./tokens.js";

export interface Proposal {
  source: string;
  /** Each choice that was made where the text allows another. */
  remarks: string[];
}

/** Several pages of a paper. */
const MAX_LENGTH = 20_000;
const PART_OF_ACTION = /^(cal)?[SIL](_\w+)?$/;
const LINE_LENGTH = 90;
const NEEDED =
  "Paste an action, as in S = \\int d^4x \\sqrt{-g} (R - …), or a metric, as in ds^2 = -f dt^2 + …";

const isMetric = ({ left, right }: Equation): boolean =>
  withDifferentials([...left, ...right]).some(({ text }) => ["ds", "dt"].includes(text));
const isAction = ({ left, right }: Equation): boolean =>
  left.length > 0 ? /^(cal)?[SILA]$/.test(left[0].text) : right.some(({ text }) => /^(cal)?R$/.test(text));

/** \varphi is phi, unless the text has both. */
function withPlainLetters(equations: Equation[]): Equation[] {
  const names = new Set(equations.flatMap(({ left, right }) => [...left, ...right].map(({ text }) => text)));
  return withRenamed(equations, ({ text }) => {
    const plainText = text.replace(/^var|^cal(?=R$)/, "");
    return names.has(plainText) ? text : plainText;
  });
}

function joinedInBrackets(terms: string[], term: string): string[] {
  const last = terms.at(-1) ?? "";
  return last.split("(").length > last.split(")").length
    ? terms.with(-1, `${last} ${term}`)
    : [...terms, term];
}

/** Breaks a long formula before a term. */
function wrapped(line: string): string {
  const lines = [""];
  for (const term of line.split(/ (?=[-+] )/).reduce<string[]>(joinedInBrackets, [])) {
    const last = lines[lines.length - 1];
    if (last && last.length + term.length > LINE_LENGTH) lines.push(`    ${term}`);
    else lines[lines.length - 1] += last ? ` ${term}` : term;
  }
  return lines.join("\n");
}

/** F² with no F of its own is Maxwell's term. */
function withMaxwellTerm(formula: Formula, remark: Draft["remark"]): Formula {
  const strength = (isUp: boolean): Formula =>
    named(
      "F",
      undefined,
      ["a", "b"].map((name) => ({ name, isUp })),
    );
  return rewritten(formula, (node) => {
    if (spelling(node) !== "F^2") return node;
    remark("F^2 is F_{a b} * F^{a b}.");
    return product([plain(strength(false)), plain(strength(true))]);
  });
}

/** `file` names the text in messages. */
export function fromLatex(text: string, file = "LaTeX"): Proposal {
  if (text.length > MAX_LENGTH)
    throw new InputError(
      `${file} has more than ${MAX_LENGTH.toLocaleString("en")} characters`,
      "Paste only the formulas.",
    );
  const whole: Span = { source: { file, text }, start: 0, end: text.length };
  const remarks = new Set<string>();
  const remark = (words: string): void => void remarks.add(words);
  const equations = withUsualRadius(withPlainLetters(equationsIn(whole.source)), remark);
  const main = equations.find(isMetric) ?? equations.find(isAction);
  const lapse = /^(\w+) \( r \)$/.exec(equations[0]?.left.map((token) => token.text).join(" ") ?? "")?.[1];
  if (!main && lapse) {
    const f = lapse.length > 1 ? `\\${lapse}` : lapse;
    const { source, remarks } = fromLatex(`${text}\n$ds^2 = -${f} dt^2 + dr^2/${f} + r^2 d\\Omega^2$`, file);
    return {
      source,
      remarks: [`${lapse} is both -g_tt and 1 / g_rr, since the text has no line element.`, ...remarks],
    };
  }
  if (!main) throw new InputError(`${file} holds neither an action nor a metric`, NEEDED);
  const hasMetric = isMetric(main);
  const prepared = hasMetric ? withDifferentials : withoutMeasure;
  // A lone symbol is one that the prose explains.
  const others = equations.filter(
    (other) =>
      other !== main && (other.left.length > 0 || other.right.some((token) => isMark(token, "+", "-"))),
  );
  const tokens = equations.flatMap(({ left, right }) => prepared([...left, ...right]));
  const functions = others.flatMap(({ left }) => (isMark(left.at(-1), ")") ? left[0].text : []));
  const context = {
    indexLetters: hasMetric ? new Set<string>() : indexLetters(tokens, () => false),
    isFunction: (name: string, bracket: Token) => functions.includes(name) && !bracket.isSpaced && !hasMetric,
    remark,
  };
  const read = (side: Token[]): Formula => new Reader(prepared(side), whole, context).formula();

  const defined = others.flatMap((equation): Definition[] => {
    const left = equation.left.length > 0 ? read(equation.left) : undefined;
    const builtIn = left && (hasMetric ? /^dOmega/ : /^((cal)?R_GB\^2|GB)$/).exec(spelling(left));
    if (builtIn) {
      remark(
        `${hasMetric ? "dOmega^2 is the unit sphere's" : "GB is the Gauss-Bonnet invariant"}, whatever the text defines.`,
      );
      return [];
    }
    const right = read(equation.right);
    const own = left && definitionOf(left, right);
    // The middle of a chain is defined too, if it can be, as in A = 1/B = 1 - 2M/r.
    if (own) return [own, ...equation.between.flatMap((side) => definitionOf(read(side), right) ?? [])];
    const hint = "Beside one action or one metric there may be definitions, as in f(r) = 1 - 2M/r.";
    throw new InputError("this defines no name", hint, (equation.left[0] ?? equation.right[0]).span);
  });
  // The parts of an action go into it, where R's factor can be found.
  const parts = hasMetric
    ? []
    : defined.filter(
        ({ left, right }) => PART_OF_ACTION.test(bareName(left) ?? "") && !/^[\d.]+$/.test(spelling(right)),
      );
  const given = defined.filter((definition) => !parts.includes(definition));
  const joined = parts.reduce(
    (outer, { left, right }) => rewritten(outer, (node) => (bareName(node) === left.name ? right : node)),
    read(main.right),
  );
  const isOwn = (name: string): boolean => given.some(({ left }) => left.name === name);
  const called = [...given.map(({ left }) => left), ...namesIn(joined)].filter(({ args }) => args);
  const explicit = (formula: Formula): Formula => {
    if (hasMetric) return withSphere(formula);
    const full = writtenOut(
      withDerivativesOfScalars(withPartialDerivatives(formula, called, remark), remark),
      isOwn,
      remark,
    );
    return given.some(({ left }) => left.name === "F" && left.indices.length === 0)
      ? full
      : withMaxwellTerm(full, remark);
  };
  const formula = explicit(joined);
  const bareNames = [formula, ...given.map(({ right }) => right)].flatMap(namesIn).map(bareName);
  const hasUnits =
    bareNames.some((name) => name === "G" || name === "G_N") || /\bc(\^2)? \* dt/.test(spelling(formula));
  const ones = hasUnits ? ["G", "G_N", "c"].filter((name) => bareNames.includes(name) && !isOwn(name)) : [];
  if (ones.length > 0) remark(`The units have ${ones.join(" = ")} = 1.`);
  const draft: Draft = {
    main: harmonised(
      hasMetric ? mostlyPlus(formula, remark) : lagrangianOf(formula, main.right[0], remark),
      given,
      ones,
    ),
    definitions: given.map((each) => ({ ...each, right: harmonised(explicit(each.right), given, ones) })),
    placeOf: (name) => tokens.find((token) => token.text === name.split("_")[0])?.span,
    remark,
  };
  if (hasMetric && !namesIn(draft.main).some(({ name }) => isDifferential(name)))
    throw new InputError("this metric has no dt, dr, d\\theta or d\\phi", NEEDED, main.right[0].span);

  const lines = [
    `# ${hasMetric ? "A metric" : "An action"}, read from LaTeX.`,
    ...(hasMetric ? metricDeclarations(draft) : actionDeclarations(draft)),
    ...draft.definitions.map(({ left, right }) => {
      const isNumber = bareName(left) && /^-?[\d.e-]+$/.test(spelling(right));
      return wrapped(`${isNumber ? "parameter " : ""}${spelling(left)} = ${spelling(right)}`);
    }),
    wrapped(`${hasMetric ? "line element" : "action"} ${spelling(draft.main)}`),
  ];
  return { source: `${lines.join("\n")}\n`, remarks: [...remarks] };
}
