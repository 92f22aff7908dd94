/** From a paper's action to the ℒ of S = (1/16π) ∫ √−g ℒ: the measure goes, and R gets the coefficient 1. */
import { InputError } from "../../contract/input-error.js";
import {
  bareName,
  inverse,
  named,
  namesIn,
  number,
  plain,
  power,
  product,
  spelling,
  sum,
} from "./formula.js";
import type { Formula, Part } from "./formula.js";
import { isMark, scriptAt } from "./scripts.js";
import type { Token } from "./tokens.js";

/** What stands before R to set the units. */
export const UNIT = /^(G|G_N|c|hbar|kappa(_\w+)?|([Mm]|ell|l)_(P|p|Pl|pl|PL|Planck))$/;
const MATTER = /^(cal)?[SIL]_(m|M|mat|matter|Matter)$/;

/** Puts a 1 in the place of ∫, d⁴x and √−g. */
export function withoutMeasure(tokens: Token[]): Token[] {
  const kept: Token[] = [];
  const spelt = (at: number, count: number): string =>
    tokens
      .slice(at, at + count)
      .map(({ text }) => text)
      .join(" ");
  for (let at = 0; at < tokens.length;) {
    const start = at;
    if (isMark(tokens[at], "\\int")) at = isMark(tokens[at + 1], "_") ? scriptAt(tokens, at + 1)[1] : at + 1;
    else if (spelt(at, 2) === "d ^" && tokens[scriptAt(tokens, at + 1)[1]]?.text === "x") {
      const [dimension, after] = scriptAt(tokens, at + 1);
      if (dimension.map(({ text }) => text).join("") !== "4")
        throw new InputError(
          "bhforge solves in four dimensions",
          "Write the action for d^4x.",
          tokens[at].span,
        );
      at = after + 1;
    } else {
      const root = /^sqrt (- g|[{(] (- (d e t )?g|\| g \||g) [})])(?= |$)/.exec(spelt(at, 8));
      at += root?.[0].split(" ").length ?? 0;
    }
    const one = (["(", "1", ")"] as const).map((text): Token => ({
      ...tokens[start],
      kind: text === "1" ? "number" : "mark",
      text,
    }));
    kept.push(...(at > start ? one : [tokens[at++]]));
  }
  return kept;
}

/** A term, as above / below × powers of π and of the units × the rest. */
interface Term {
  above: number;
  below: number;
  units: Map<string, number>;
  rest: Part[];
}

const UNITY: Term = { above: 1, below: 1, units: new Map(), rest: [] };

function times(a: Term, b: Term, sign = 1): Term {
  const units = new Map(a.units);
  for (const [name, exponent] of b.units) units.set(name, (units.get(name) ?? 0) + sign * exponent);
  const [above, below] = sign > 0 ? [b.above, b.below] : [b.below, b.above];
  const rest = b.rest.map(({ isInverted, of }) => ({ isInverted: isInverted === sign > 0, of }));
  return { above: a.above * above, below: a.below * below, units, rest: [...a.rest, ...rest] };
}

function termOf(formula: Formula): Term {
  if (formula.kind === "number") return { ...UNITY, above: formula.value };
  if (formula.kind === "product")
    return formula.parts.reduce(
      (term, { isInverted, of }) => times(term, termOf(of), isInverted ? -1 : 1),
      UNITY,
    );
  if (formula.kind === "sum" && formula.parts.length === 1)
    return times({ ...UNITY, above: -1 }, termOf(formula.parts[0].of));
  const [base, exponent] =
    formula.kind === "power" ? [formula.base, Number(spelling(formula.exponent))] : [formula, 1];
  const name = bareName(base) ?? "";
  if ((name === "pi" || UNIT.test(name)) && !Number.isNaN(exponent))
    return { ...UNITY, units: new Map([[name, exponent]]) };
  return { ...UNITY, rest: [plain(formula)] };
}

/** Opens the brackets that only constants multiply. */
function termsOf(formula: Formula, outer: Term): Term[] {
  const term = times(outer, termOf(formula));
  const [only, other] = term.rest;
  if (other || only?.isInverted || only?.of.kind !== "sum") return [term];
  return only.of.parts.flatMap(({ isInverted, of }) =>
    termsOf(of, { ...term, above: isInverted ? -term.above : term.above, rest: [] }),
  );
}

const divisorOf = (a: number, b: number): number => (b === 0 ? a : divisorOf(b, a % b));

function partOf({ above, below, units, rest }: Term): Part {
  const common =
    Number.isInteger(above) && Number.isInteger(below) ? divisorOf(Math.abs(above), Math.abs(below)) : 1;
  const side = (value: number, sign: number): Formula[] => [
    number(Math.abs(value) / common),
    ...[...units].flatMap(([name, exponent]) =>
      exponent * sign <= 0
        ? []
        : exponent === sign
          ? named(name)
          : power(named(name), number(exponent * sign)),
    ),
  ];
  const of = product([...side(above, 1).map(plain), ...rest, inverse(product(side(below, -1).map(plain)))]);
  return { isInverted: above * below < 0, of };
}

export function lagrangianOf(action: Formula, token: Token, remark: (text: string) => void): Formula {
  const terms = termsOf(action, UNITY).filter(({ rest }) => {
    const matter = rest.find(({ of }) => of.kind === "name" && MATTER.test(of.name));
    if (matter) remark(`${spelling(matter.of)} is left out, since the text doesn't say what it is.`);
    return !matter;
  });
  const isLinearInR = ({ rest }: Term): boolean => rest.some(({ of }) => bareName(of) === "R");
  const einstein =
    terms.find((term) => isLinearInR(term) && term.rest.length === 1) ??
    terms.find(({ rest }) => rest.some(({ of }) => namesIn(of).some(({ name }) => name === "R")));
  if (!einstein)
    throw new InputError(
      "this action has no R, and so no gravity",
      "Paste the whole action, or add R to it.",
      token.span,
    );
  if (einstein.above * einstein.below < 0) {
    const hint =
      "Write it for the signature (-+++), in which the action starts with +R, and a scalar's with -(\\nabla\\phi)^2.";
    throw new InputError("R has a minus sign, so this action follows other conventions", hint, token.span);
  }
  const factor = { ...einstein, rest: [] };
  const shown = spelling(partOf(factor).of);
  if (shown !== "1") remark(`The action is divided by ${shown}, the factor of R.`);
  return sum(terms.map((term) => partOf(times(term, factor, -1))));
}
