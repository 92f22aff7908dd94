/** Dimensional analysis: finds the powers of length that make every sum in some expressions homogeneous. */
import { ZERO, type Expr } from "./expression.js";
import { bottomUp } from "./traverse.js";

/** A power of length that is still a sum over unknown ones, each with its factor. The constant has the key KNOWN. */
export type Power = ReadonlyMap<object, number>;

const KNOWN = {};
/** Powers are small fractions, so a factor below this is a cancelled one. */
const ROUNDING = 1e-9;

export const knownPower = (power: number): Power => new Map(power === 0 ? [] : [[KNOWN, power]]);
export const unknownPower = (of: object): Power => new Map([[of, 1]]);

function plus(a: Power, b: Power, factor = 1): Power {
  if (b.size === 0) return a;
  const total = new Map(a);
  for (const [key, value] of b) {
    const sum = (total.get(key) ?? 0) + factor * value;
    if (Math.abs(sum) > ROUNDING) total.set(key, sum);
    else total.delete(key);
  }
  return total;
}

const NONE = knownPower(0);

/** Linear equations between powers, which are solved as they come. */
export class Powers {
  /** How many of the equations so far contradicted earlier ones, and were left out. */
  contradictions = 0;
  private readonly solved = new Map<object, Power>();

  equate(a: Power, b: Power): void {
    const difference = this.reduced(plus(a, b, -1));
    const pivot = [...difference].findLast(([key]) => key !== KNOWN);
    if (pivot) this.solved.set(pivot[0], plus(unknownPower(pivot[0]), difference, -1 / pivot[1]));
    else if (difference.size > 0) this.contradictions++;
  }

  /** An unknown power that nothing decides counts as zero. */
  valueOf(power: Power): number {
    return Number((this.reduced(power).get(KNOWN) ?? 0).toFixed(9));
  }

  /** The power of an expression, from those of its variables; on the way it equates what must be equal. */
  analyser(ofVariable: (e: Expr & { op: "variable" }) => Power): (e: Expr) => Power {
    return bottomUp<Power>((e, of) => {
      switch (e.op) {
        case "number":
          return e === ZERO ? unknownPower({}) : NONE;
        case "variable":
          return ofVariable(e);
        case "mul":
          return this.reduced(plus(of(e.a), of(e.b)));
        case "add":
          this.equate(of(e.a), of(e.b));
          return of(e.a);
        case "pow":
          if (e.b.op === "number") return plus(NONE, of(e.a), e.b.value);
          this.equate(of(e.a), NONE);
          this.equate(of(e.b), NONE);
          return NONE;
        case "call":
          if (e.name === "abs") return of(e.a);
          if (e.name !== "sign") for (const operand of [e.a, ...e.indices]) this.equate(of(operand), NONE);
          return NONE;
      }
    });
  }

  private reduced(power: Power): Power {
    let result = power;
    for (const [key, factor] of power) {
      const solution = this.solved.get(key);
      if (solution) result = plus(plus(result, unknownPower(key), -factor), this.reduced(solution), factor);
    }
    return result;
  }
}
