/** Writes expressions for people to read. */
import { exponential } from "../algebra/cancellation.js";
import { add, ONE, TooLarge, type Expr } from "../algebra/expression.js";
import type { Factor, Term } from "../algebra/polynomial.js";
import { bottomUp, operandsOf } from "../algebra/traverse.js";
import type { Notation } from "./notation.js";

type Monomial = Pick<Term, "coefficient" | "factors">;

/** A shared subexpression is written out each time, so a small graph can make a huge formula. */
const MAX_LENGTH = 2_000_000;
const MAX_LEAVES = 100_000;
const tooLong = (): TooLarge =>
  new TooLarge(`a formula that is printed can have at most ${MAX_LENGTH.toLocaleString("en")} characters`);

function asFraction(value: number): [number, number] {
  for (let below = 1; below <= 1024 && value < 1e9; below++) {
    const above = Math.round(value * below);
    if (
      above > 0 &&
      Math.abs(above - value * below) < 1e-13 * above &&
      (below < 100 || (below & (below - 1)) === 0)
    )
      return [above, below];
  }
  return [Number(value.toPrecision(15)), 1];
}

function leavesOf(e: Expr, op: "add" | "mul"): Expr[] {
  const leaves: Expr[] = [];
  for (const pending = [e]; pending.length > 0;) {
    const next = pending.pop() as Expr;
    if (next.op === op) pending.push(next.b, next.a);
    else if (leaves.push(next) > MAX_LEAVES) throw tooLong();
  }
  return leaves;
}

function monomialOf(e: Expr): Monomial {
  const leaves = leavesOf(e, "mul");
  return {
    coefficient: leaves.reduce((product, leaf) => product * (leaf.op === "number" ? leaf.value : 1), 1),
    factors: leaves.flatMap((leaf) =>
      leaf.op === "number"
        ? []
        : leaf.op === "pow" && leaf.b.op === "number"
          ? { atom: leaf.a, exponent: leaf.b.value }
          : { atom: leaf, exponent: 1 },
    ),
  };
}

export class Printer {
  /** Lazy, since most nodes are swallowed by the sum or product above them. */
  private readonly lazily = bottomUp<() => string>((e) => {
    let code: string | undefined;
    return () => (code ??= this.node(e));
  });

  constructor(private readonly notation: Notation) {}

  expression(e: Expr): string {
    return this.lazily(e)();
  }

  /** Each term with its sign, so that lines can break between them. */
  terms(monomials: Monomial[]): string[] {
    let length = 0;
    const terms = monomials.map((monomial, i) => {
      const code = this.unsigned(monomial);
      if ((length += code.length) > MAX_LENGTH) throw tooLong();
      return monomial.coefficient < 0 ? (i === 0 ? `-${code}` : `- ${code}`) : i === 0 ? code : `+ ${code}`;
    });
    return terms.length > 0 ? terms : ["0"];
  }

  private node(e: Expr): string {
    const { notation } = this;
    if (e.op === "variable") {
      const { meaning } = e;
      return meaning.kind === "jet"
        ? notation.name(meaning.of.name, meaning.orders, meaning.of.axes.length === 1)
        : notation.name(e.name, [0, 0], true);
    }
    if (e.op === "call" && e.name === "expm1")
      return notation.group(`${this.expression(exponential(e.a))} - 1`);
    if (e.op === "call" && e.name === "log1p") return notation.call("log", this.expression(add(ONE, e.a)));
    if (e.op === "call")
      return notation.call(e.name, [...e.indices, e.a].map((operand) => this.expression(operand)).join(", "));
    if (e.op === "pow" && e.b.op !== "number") return notation.power(this.atom(e.a), this.expression(e.b));
    const monomials = leavesOf(e, "add").map(monomialOf);
    return this.terms(monomials.sort((a, b) => Math.sign(b.coefficient) - Math.sign(a.coefficient))).join(
      " ",
    );
  }

  private atom(e: Expr): string {
    const isBare =
      e.op === "call" ||
      (operandsOf(e).length === 0 && !(e.op === "number" && !(Number.isInteger(e.value) && e.value > 0)));
    return isBare ? this.expression(e) : this.notation.group(this.expression(e));
  }

  private unsigned({ coefficient, factors }: Monomial): string {
    const { notation } = this;
    const rank = ({ atom }: Factor): number =>
      atom.op !== "variable"
        ? 2
        : atom.meaning.kind === "jet"
          ? 3 + atom.meaning.orders[0] + atom.meaning.orders[1]
          : Number(atom.meaning.kind !== "constant");
    const side = (number: number, sign: number): string[] => [
      ...(number === 1 ? [] : [notation.number(number)]),
      ...factors
        .filter(({ exponent }) => exponent * sign > 0)
        .sort((a, b) => rank(a) - rank(b))
        .map(({ atom, exponent }) =>
          exponent === sign
            ? this.atom(atom)
            : notation.power(this.atom(atom), this.unsigned({ coefficient: exponent, factors: [] })),
        ),
    ];
    const [numerator, denominator] = coefficient === 0 ? [0, 1] : asFraction(Math.abs(coefficient));
    const above = notation.product(side(numerator, 1)) || "1";
    const below = side(denominator, -1);
    return below.length > 0 ? notation.quotient(above, below) : above;
  }
}
