/** What stands along an axis: a name, or a formula in the names that a result has. */
import { InputError, printable, suggestion } from "../../../contract/input-error.js";
import { plainName } from "../../../contract/greek.js";
import type { Host } from "../../core/theory.js";
import { labelOf, symbolOf } from "./labels.js";
import { italic, raised } from "./rich-text.js";

export type ParseFormula = Awaited<ReturnType<Host["generator"]>>["parseFormula"];
type Node = ReturnType<ParseFormula>;

export interface Quantity {
  /** Set if it is a bare name. */
  name?: string;
  label: string;
  valueAt(valueOf: (name: string) => number): number;
}

const FUNCTIONS = [
  "sqrt",
  "exp",
  "log",
  "log10",
  "abs",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
] as const;
type FunctionName = (typeof FUNCTIONS)[number];

export const namedQuantity = (name: string): Quantity => ({
  name,
  label: labelOf(name),
  valueAt: (valueOf) => valueOf(name),
});

function evaluatorOf(node: Node, available: string[]): Quantity["valueAt"] {
  const inner = (part: Node): Quantity["valueAt"] => evaluatorOf(part, available);
  switch (node.kind) {
    case "number":
      return () => node.value;
    case "sum": {
      const terms = node.terms.map((term) => ({ sign: term.isNegated ? -1 : 1, at: inner(term.node) }));
      return (valueOf) => terms.reduce((total, { sign, at }) => total + sign * at(valueOf), 0);
    }
    case "product": {
      const factors = node.factors.map((factor) => ({ ...factor, at: inner(factor.node) }));
      return (valueOf) =>
        factors.reduce(
          (total, { isDivisor, at }) => (isDivisor ? total / at(valueOf) : total * at(valueOf)),
          1,
        );
    }
    case "power": {
      const [base, exponent] = [inner(node.base), inner(node.exponent)];
      return (valueOf) => base(valueOf) ** exponent(valueOf);
    }
  }
  if (node.kind === "derivative" || node.primes > 0 || node.indices.length > 0)
    throw new InputError(
      "an axis takes no derivatives and no indices",
      "Make it an output of the theory.",
      node.span,
    );
  const { name, args, span } = node;
  if (args?.length === 1 && FUNCTIONS.includes(name as FunctionName)) {
    const argument = inner(args[0]);
    return (valueOf) => Math[name as FunctionName](argument(valueOf));
  }
  if (!args && available.includes(name)) return (valueOf) => valueOf(name);
  if (!args && name === "pi") return () => Math.PI;
  const [kind, known] = args ? ["function of one argument", FUNCTIONS] : ["quantity", available];
  const hint = [suggestion(name, known), `The choices are ${printable(known.join(", "))}.`]
    .filter(Boolean)
    .join(" ");
  throw new InputError(`there is no ${kind} called "${name}"`, hint, span);
}

function typeset(node: Node, available: string[]): string {
  const inner = (part: Node): string => typeset(part, available);
  // The parser keeps the brackets that were typed as a sum of one term.
  const bare = (part: Node): Node =>
    part.kind === "sum" && part.terms.length === 1 && !part.terms[0].isNegated
      ? bare(part.terms[0].node)
      : part;
  const grouped = (part: Node): string =>
    ["sum", "product"].includes(bare(part).kind) ? `(${inner(part)})` : inner(part);
  switch (node.kind) {
    case "number":
      return String(node.value).replace(
        /^(1|(.*))e\+?(.*)/,
        (_, __, digits: string | undefined, power: string) =>
          `${digits ? `${digits}×` : ""}10${raised(power.replace("-", "−"))}`,
      );
    case "sum":
      return node.terms
        .map(({ isNegated, node: term }, i) => {
          const sign = i === 0 ? (isNegated ? "−" : "") : isNegated ? " − " : " + ";
          return sign + (sign && bare(term).kind === "sum" ? grouped(term) : inner(term));
        })
        .join("");
    case "product":
      return node.factors
        .map(({ isDivisor, node: factor }, i) => {
          // a/b c would read as a/(b c), and 2 3 as 23.
          const needsDot = node.factors[i - 1]?.isDivisor || /^\d/.test(grouped(factor));
          return (i === 0 ? "" : isDivisor ? " / " : needsDot ? " · " : "\u2009") + grouped(factor);
        })
        .join("");
    case "power":
      return (
        (bare(node.base).kind === "power" ? `(${inner(node.base)})` : grouped(node.base)) +
        raised(inner(node.exponent).replaceAll(" / ", "/"))
      );
    case "derivative":
      return "";
  }
  const [argument] = node.args ?? [];
  if (!argument)
    return node.name === "pi" && !available.includes("pi") ? italic("π") : symbolOf(node.name, available);
  if (node.name === "abs") return `|${inner(argument)}|`;
  return node.name === "sqrt" ? `√${grouped(argument)}` : `${node.name}(${inner(argument)})`;
}

/** `flag` names the formula in messages. A bare name is labelled in words, unless another axis is a formula. */
export function quantityOf(
  text: string,
  flag: string,
  available: string[],
  parse: ParseFormula,
  prefersSymbol: boolean,
): Quantity {
  const name = [text, plainName(text.trim())].find((candidate) => available.includes(candidate));
  if (name !== undefined)
    return { ...namedQuantity(name), ...(prefersSymbol && { label: symbolOf(name, available) }) };
  const node = parse(text, flag);
  return { valueAt: evaluatorOf(node, available), label: typeset(node, available) };
}
