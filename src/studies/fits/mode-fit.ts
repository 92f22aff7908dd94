/** Fits one mode, or its shift in a coupling, over one or two parameters, and checks it on modes that it didn't fit. */
import { plainName } from "../../../contract/greek.js";
import { InputError } from "../../../contract/input-error.js";
import { largest } from "../../core/linear/vectors.js";
import { brief, NoSolution } from "../../core/no-solution.js";
import type { Theory } from "../../core/theory.js";
import { kept, NO_JOURNAL } from "../description/journal.js";
import { methodFor } from "../modes/method.js";
import { sectorsOf } from "../modes/sectors.js";
import { problemOf } from "../search/problem.js";
import { checkedPoints, heldIn, variedOf } from "./family.js";
import type { Fit, FitOptions } from "./fit.js";
import { interpolation } from "./interpolate.js";
import { directSampler, shiftSampler, type ModeName, type ModeSample } from "./mode-samples.js";
import { unscaledParameters } from "./model.js";
import { chebyshevSum, trimmed } from "./series.js";

export interface ModeFitOptions extends Omit<FitOptions, "onPoint"> {
  mode: Partial<ModeName>;
  /** A coupling, whose first shift of the mode is fitted in the place of the mode. */
  in?: string;
  /** Called for each mode that the fit has needed. */
  onMode?(): void;
}

/** Far below what a detector resolves. A shift is multiplied by a small coupling, and so needs less. */
const USUAL_TOLERANCE = { mode: 1e-5, shift: 1e-4 };

function nameOf(theory: Theory, { l, m, parity = "polar", n = 0, ledBy }: Partial<ModeName>): ModeName {
  const [sector] = sectorsOf({ l, m, parity }, methodFor(theory).usualOrder);
  if (ledBy === undefined && sector.l < 2)
    throw new InputError(
      `the metric has no mode at l = ${sector.l}`,
      "Name the field that leads it, with ledBy=NAME.",
    );
  return { ...sector, n, ledBy: plainName(ledBy ?? "metric") };
}

export async function modeFit(theory: Theory, given: ModeFitOptions): Promise<Fit> {
  const coupling = given.in === undefined ? undefined : plainName(given.in);
  const { kernel } = theory;
  const name = nameOf(theory, given.mode);
  // A shift is compared with Kerr's mode at the same mass.
  const options = coupling ? { ...given, fix: { [kernel.roles.mass as string]: 1, ...given.fix } } : given;
  const problem = problemOf(coupling ? { ...kernel, higherOrder: null } : kernel, options);
  const vary = variedOf(problem, options.vary);
  if (vary.some((own) => own.name === coupling))
    throw new InputError(`${coupling} can't be varied too: the shift is given per unit of it`);
  const tolerance = options.tol ?? USUAL_TOLERANCE[coupling ? "shift" : "mode"];

  const onTheWay = checkedPoints(vary.length);
  const sampler = coupling
    ? shiftSampler(theory, { ...options, in: coupling }, vary, { name, tol: tolerance })
    : await directSampler(theory, options, vary, { name, tol: tolerance / 10, onTheWay });
  let power: number | undefined;
  const sampleAt = async (point: number[]): Promise<ModeSample> => {
    try {
      const sample = await kept(options.journal ?? NO_JOURNAL, `mode ${point.join()}`, () =>
        sampler(point, power),
      );
      if (!Object.values(sample.values).every(Number.isFinite))
        throw new NoSolution("unphysical", "it has no frequency, or no damping, to compare with Kerr's");
      options.onMode?.();
      return sample;
    } catch (error) {
      if (!(error instanceof NoSolution)) throw error;
      const place = unscaledParameters({ vary }, point).map(
        (value, i) => `${vary[i].name} = ${brief(value)}`,
      );
      throw new NoSolution(error.kind, `the fit needs the mode at ${place.join(", ")}, but ${error.message}`);
    }
  };

  // These come first: a point inside the ranges tells which power is the first to shift the mode.
  const truths: { point: number[]; sample: ModeSample }[] = [];
  for (const point of onTheWay.filter((_, i) => i % 3 === 0).reverse()) {
    truths.push({ point, sample: await sampleAt(point) });
    power = truths[0].sample.power;
  }
  const names = Object.keys(truths[0].sample.values);
  const samples = truths.map(({ sample }) => sample);
  // Each function is held to the tolerance times its size; a fractional change of a whole mode, to the tolerance itself.
  const sizes = names.map((own) =>
    !coupling && own.startsWith("d") ? 1 : largest(samples.map(({ values }) => values[own])) || 1,
  );
  if (coupling) for (const pair of [0, 2]) sizes.fill(Math.max(sizes[pair], sizes[pair + 1]), pair, pair + 2);

  const steps = interpolation(vary.length);
  let step = steps.next();
  while (!step.done) {
    const sample = await sampleAt(step.value);
    samples.push(sample);
    const least = Math.max(tolerance, sample.error / Math.max(sizes[0], sizes[1]));
    step = steps.next({
      values: Float64Array.from(names, (own) => sample.values[own]),
      matters: (change) => change.some((part, i) => Math.abs(part) > least * sizes[i]),
    });
  }
  const { termsOf, shape, isSettled } = step.value;
  const outputs = Object.fromEntries(
    names.map((own, i) => [own, trimmed(termsOf(i, i + 1), shape, (tolerance * sizes[i]) / 100)]),
  );

  const validation = truths.toReversed().map(({ point, sample }) => {
    const values = unscaledParameters({ vary }, point);
    const misses = names.map((own) => [
      own,
      Math.abs(chebyshevSum(outputs[own], point) - sample.values[own]),
    ]);
    return { value: values[0], values, errors: Object.fromEntries(misses) as Record<string, number> };
  });
  const errors = Object.fromEntries(
    names.map((own) => [own, largest(validation.map((check) => check.errors[own]))]),
  );
  const worst = largest(names.map((own, i) => errors[own] / sizes[i]));
  const notes = [
    ...(worst > 10 * tolerance ? [`the fit is good to ${brief(worst, 2)} of its functions' sizes only`] : []),
    ...(isSettled ? [] : [`the series were cut short after ${step.value.samples} modes`]),
  ];
  const { parameters } = await sampleAt(vary.map(() => -1));
  const dimension = kernel.parameters.find((own) => own.name === coupling)?.dimension ?? 0;
  const held = Object.entries(heldIn(problem, vary, { parameters })).filter(([own]) => own !== coupling);
  const [{ name: parameter, from, to }] = vary;
  const legend =
    `The mode l = ${name.l}, m = ${name.m}, n = ${name.n}, ${name.parity}, led by ${name.ledBy}, goes as exp(-i omega t). ` +
    "domega and dtau are the fractional changes of its frequency and damping time from those of Kerr at the same mass and spin.";
  return {
    kind: "fit",
    theory: theory.text,
    mode: {
      ...name,
      spin: kernel.roles.spin ?? null,
      shift: coupling ? { in: coupling, dimension, power: power as number } : null,
      errorEstimate: largest(samples.map(({ error }) => error)),
    },
    ...{ parameters, held: Object.fromEntries(held), parameter, from, to, vary },
    ...{ error: largest(Object.values(errors)), derivativeError: null, errors, notes, validation },
    ...{ fields: [], constants: [], outputs },
    ansatz: { legend, coordinates: [kernel.coordinates[0].name], constants: [], functions: [] },
  };
}
