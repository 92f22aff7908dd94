/** Lays expressions out as a program, in which each shared node is computed once. Every derivation ends here. */
import { Operation, type Call, type Program } from "../../contract/program.js";
import type { Expr, Variable } from "../algebra/expression.js";
import { operandsOf } from "../algebra/traverse.js";

/** Whole and half-whole powers up to this become products, which are quick, and right also where the base vanishes. */
const MOST_MULTIPLIED = 64;

/** A variable's slot in the input, or "i" for the imaginary unit. */
export type SlotOf = (v: Variable) => number | "i";

/** The slots of variables that stand in the input in this order. */
export function slotsIn(inputs: Variable[]): (v: Variable) => number {
  const slots = new Map(inputs.map((v, slot) => [v, slot]));
  return (v) => {
    const slot = slots.get(v);
    if (slot === undefined) throw new Error(`${v.name} is no input of the program`);
    return slot;
  };
}

class Writer {
  readonly program: Program = { steps: [], numbers: [], calls: [], results: [] };
  /** The step of each node, by its id; −1 if it has none. A map would take ten times the room. */
  readonly placed: Int32Array;
  private readonly numbers = new Map<number, number>();
  private readonly powers = new Map<string, number>();

  constructor(
    private readonly slotOf: SlotOf,
    results: Expr[],
  ) {
    this.placed = new Int32Array(results.reduce((most, { id }) => Math.max(most, id), 0) + 1).fill(-1);
  }

  /** Depth first, so that a value is used soon after it is computed. Graphs are too deep for recursion. */
  place(root: Expr): number {
    const isMissing = (e: Expr): boolean => e.op !== "number" && this.placed[e.id] < 0;
    for (const pending = [root].filter(isMissing); pending.length > 0;) {
      const e = pending[pending.length - 1];
      const missing = operandsOf(e).find(isMissing);
      if (missing) pending.push(missing);
      else this.placed[e.id] = this.write(pending.pop() as Expr);
    }
    return this.stepOf(root);
  }

  private stepOf(e: Expr): number {
    return e.op === "number" ? this.number(e.value) : this.placed[e.id];
  }

  private step(operation: Operation, a = 0, b = 0): number {
    return this.program.steps.push(operation, a, b) / 3 - 1;
  }

  private call(...call: Call): number {
    return this.step(Operation.Call, this.program.calls.push(call) - 1);
  }

  private write(e: Expr): number {
    switch (e.op) {
      case "number":
        return this.number(e.value);
      case "variable": {
        const slot = this.slotOf(e);
        return slot === "i" ? this.step(Operation.ImaginaryUnit) : this.step(Operation.Input, slot);
      }
      case "call":
        return this.call(e.name, ...operandsOf(e).map((operand) => this.stepOf(operand)));
      case "add":
        return this.step(Operation.Add, this.stepOf(e.a), this.stepOf(e.b));
      case "mul":
        return this.step(Operation.Multiply, this.stepOf(e.a), this.stepOf(e.b));
      case "pow":
        return e.b.op === "number" &&
          Number.isInteger(2 * e.b.value) &&
          Math.abs(e.b.value) <= MOST_MULTIPLIED
          ? this.power(this.stepOf(e.a), e.b.value)
          : this.call("pow", this.stepOf(e.a), this.stepOf(e.b));
    }
  }

  private number(value: number): number {
    if (!this.numbers.has(value)) {
      // JSON has no word for what is not finite.
      const step = Number.isFinite(value)
        ? this.step(Operation.Number, this.program.numbers.push(value) - 1)
        : this.step(Operation.Multiply, this.number(Math.sign(value) || 0), this.power(this.number(0), -1));
      this.numbers.set(value, step);
    }
    return this.numbers.get(value) as number;
  }

  private power(base: number, exponent: number): number {
    if (exponent === 1) return base;
    const key = `${base} ${exponent}`;
    if (!this.powers.has(key)) this.powers.set(key, this.newPower(base, exponent));
    return this.powers.get(key) as number;
  }

  private newPower(base: number, exponent: number): number {
    if (exponent === 0.5) return this.call("sqrt", base);
    if (exponent === -1 || exponent === -0.5)
      return this.step(Operation.Reciprocal, this.power(base, -exponent));
    const part = Number.isInteger(exponent) ? Math.trunc(exponent / 2) : Math.sign(exponent) / 2;
    return this.step(Operation.Multiply, this.power(base, part), this.power(base, exponent - part));
  }
}

/** The program, and by its id the step of each node that is in it. */
export function layOut(results: Expr[], slotOf: SlotOf): { program: Program; placed: Int32Array } {
  const writer = new Writer(slotOf, results);
  for (const e of results) writer.program.results.push(writer.place(e));
  return writer;
}

export const programOf = (results: Expr[], slotOf: SlotOf): Program => layOut(results, slotOf).program;
