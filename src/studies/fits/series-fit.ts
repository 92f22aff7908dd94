/** Fits the black holes of a theory that has only a series, as the sums of that series. */
import { plainName } from "../../../contract/greek.js";
import { InputError } from "../../../contract/input-error.js";
import { largest } from "../../core/linear/vectors.js";
import { brief, NoSolution } from "../../core/no-solution.js";
import { solutionOf } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import type { Series } from "../series/result.js";
import { series } from "../series/series.js";
import { fitting, type Fit, type FitOptions } from "./fit.js";

export interface SeriesFitOptions extends FitOptions {
  /** The coupling to expand in; if not given, the one that brings the higher derivatives. */
  in?: string;
  /** The highest power. The second, which is taken if none is given, is the first that some theories have. */
  degree?: number;
}

function couplingOf({ kernel }: Theory, options: SeriesFitOptions): string {
  const couplings = kernel.higherOrder?.couplings ?? [];
  if (options.in !== undefined || couplings.length === 1) return plainName(options.in ?? couplings[0]);
  throw new InputError(
    "a series is in one coupling",
    `Name it with --in, as one of ${couplings.join(", ")}.`,
  );
}

export async function seriesFit(theory: Theory, options: SeriesFitOptions): Promise<Fit> {
  const coupling = couplingOf(theory, options);
  const { degree = 2 } = options;
  const given: Record<string, number> = Object.fromEntries(
    Object.entries(options.set ?? {}).map(([name, value]) => [plainName(name), value]),
  );
  const known = new Map<string, Series>();
  let lastTerm = 0;

  const steps = fitting({ ...theory, kernel: { ...theory.kernel, higherOrder: null } }, options);
  let step = steps.next();
  while (!step.done) {
    const { [coupling]: value = theory.parameters[coupling], ...set } = { ...given, ...step.value.settings };
    const key = JSON.stringify(set);
    const own =
      known.get(key) ??
      (await series(theory, { ...options, set, in: coupling, degree }).catch((error: unknown) => {
        const place = Object.entries(set).map(([name, at]) => `${name} = ${brief(at)}`);
        if (!(error instanceof NoSolution && place.length > 0)) throw error;
        throw new NoSolution(
          error.kind,
          `the fit needs a series at ${place.join(", ")}, but ${error.message}`,
        );
      }));
    known.set(key, own);
    const sum = own.at(value);
    lastTerm = Math.max(lastTerm, sum.residual);
    // It is the sum that is fitted, and that is known far better than the terms that it lacks.
    const report = { ...sum.toJSON(), errorEstimate: largest(own.errorEstimates), notes: [] };
    const solution = solutionOf(sum.theory, report, sum.approximation, sum.seedGrid);
    options.onPoint?.(solution);
    step = steps.next(solution);
  }
  const note =
    `this fits the sum of a series in ${coupling} to degree ${degree}, whose last term reaches ${brief(lastTerm, 2)} ` +
    "of the first. The errors are those against that sum";
  return { ...step.value, notes: [note, ...step.value.notes] };
}
