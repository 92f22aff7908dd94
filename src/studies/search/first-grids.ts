/** The grids on which a first guess is tried. */
import type { Grid } from "../../core/grids/grid.js";
import { largest } from "../../core/linear/vectors.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { NOISE, SLIGHT } from "../../core/precision.js";
import { cutAt, isHalfLine } from "../plain/half-line.js";
import { guessedInput } from "./guess.js";
import type { Problem } from "./problem.js";

/**
 * Where a half line is first cut if nothing shows its scale. Problems are mostly written in units in which that is 1,
 * and a straight line is a fair guess only over a few of them.
 */
const USUAL_LENGTH = 2;
/** The lengths that are tried, in units of the first. */
const LENGTHS = [1, 4, 1 / 8, 32];

/** The distance beyond which the theory's guess hardly changes, if there is one. */
function extentOfGuess({ kernel, parameters }: Problem): number | undefined {
  const input = attempt(() => guessedInput(kernel, parameters));
  if (input instanceof NoSolution) return undefined;
  const octaves = Math.ceil(-Math.log2(NOISE));
  const lengths = Array.from({ length: 2 * octaves + 1 }, (_, i) => 2 ** (i - octaves));
  const guesses = lengths.map((length) => {
    const out = new Float64Array(kernel.fields.length);
    kernel.fieldGuess.value(input.with(0, kernel.coordinates[0].from + length), out);
    return out;
  });
  const extents = kernel.fields.flatMap((_, field) => {
    const changes = guesses.slice(1).map((guess, i) => Math.abs(guess[field] - guesses[i][field]) || 0);
    const last = changes.findLastIndex((change) => change > SLIGHT * largest(changes));
    return last < 0 || last === changes.length - 1 ? [] : lengths[last + 1];
  });
  return extents.length > 0 ? largest(extents) : undefined;
}

export function* firstGrids(problem: Problem): Iterable<Grid> {
  const { kernel, discretisation } = problem;
  // At a far end that is not flat the mass is a high-order term, whose rounding grows steeply with the points.
  if (kernel.ends.length > 0 && kernel.ends[1] !== "flat" && discretisation.coarsest)
    yield discretisation.coarsest(kernel);
  if (!isHalfLine(kernel)) return yield* discretisation.firstGrids(kernel);
  const [{ from }] = kernel.coordinates;
  const probed = kernel.probes.map(({ x }) =>
    typeof x === "number" && x > from && x < Infinity ? x - from : 0,
  );
  const length = extentOfGuess(problem) ?? Math.max(USUAL_LENGTH, Math.abs(from));
  const lengths = new Set(LENGTHS.map((factor) => Math.max(factor * length, 2 * largest(probed))));
  for (const each of lengths) yield* discretisation.firstGrids(cutAt(kernel, from + each));
}
