/**
 * The one form in which every derivation ends: a list of instructions, as plain data. codegen/print/ writes it as
 * TypeScript, and src/machine/ runs it in real, complex or Taylor arithmetic.
 */
import type { FunctionName } from "./functions.js";

/** The operands of `Add`, `Multiply` and `Reciprocal` are earlier steps. */
export enum Operation {
  /** The entry of `numbers` that the first operand names. */
  Number,
  /** The slot of the input that the first operand names. */
  Input,
  /** i, which only complex arithmetic has. */
  ImaginaryUnit,
  Add,
  Multiply,
  Reciprocal,
  /** The entry of `calls` that the first operand names. */
  Call,
}

/** The operands are earlier steps: a function's argument and then its indices, or a base and its exponent. */
export type Call = [name: FunctionName | "pow", ...operands: number[]];

export interface Program {
  /** Step s is the three numbers from steps[3s] on: an operation and two operands. */
  steps: number[];
  /** All are finite. */
  numbers: number[];
  calls: Call[];
  /** The steps whose values are the results. Steps that none of them needs are not run. */
  results: number[];
}

/** The steps whose values a step reads. */
export function operandsOfStep({ steps, calls }: Program, step: number): number[] {
  const operation = steps[3 * step];
  const first = steps[3 * step + 1];
  if (operation === Operation.Call) return calls[first].slice(1) as number[];
  if (operation === Operation.Reciprocal) return [first];
  return operation === Operation.Add || operation === Operation.Multiply ? [first, steps[3 * step + 2]] : [];
}

/** How often each step up to the last result is read. To be a result counts as once. */
export function usesOf({ steps, calls, results }: Program): Int32Array {
  const uses = new Int32Array(results.reduce((last, step) => Math.max(last, step), -1) + 1);
  const { Add, Reciprocal, Call } = Operation;
  for (const step of results) uses[step]++;
  for (let step = uses.length - 1, at = 3 * step; step >= 0; step--, at -= 3) {
    const operation = steps[at];
    if (operation < Add || uses[step] === 0) continue;
    if (operation === Call) for (const operand of calls[steps[at + 1]].slice(1)) uses[+operand]++;
    else uses[steps[at + 1]]++;
    if (operation < Reciprocal) uses[steps[at + 2]]++;
  }
  return uses;
}

/** The same program with only some of its results. */
export const withResults = <P extends Program>(program: P, rows: number[]): P => ({
  ...program,
  results: rows.map((row) => program.results[row]),
});
