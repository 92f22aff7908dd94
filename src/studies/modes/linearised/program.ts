/** Runs the programs of a perturbation kernel, in complex arithmetic. */
import { withResults, type Program } from "../../../../contract/program.js";
import { inComplexNumbers, type Evaluator } from "../../../machine/evaluate.js";

const evaluators = new WeakMap<Program, Evaluator>();
const slices = new WeakMap<Program, Map<string, Program>>();

/** The program with only some of its results. It is the same object each time, and so is compiled once. */
export function slice(program: Program, wanted: number[]): Program {
  const known = slices.get(program) ?? new Map<string, Program>();
  slices.set(program, known);
  const key = wanted.join();
  if (!known.has(key)) known.set(key, withResults(program, wanted));
  return known.get(key) as Program;
}

/** The input and the results hold real and imaginary parts in turn, for one of `count` points after another. */
export function run(program: Program, input: Float64Array, count = 1): Float64Array {
  const evaluate = evaluators.get(program) ?? inComplexNumbers(program);
  evaluators.set(program, evaluate);
  const results = new Float64Array(2 * count * program.results.length);
  evaluate(input, results, count);
  return results;
}
