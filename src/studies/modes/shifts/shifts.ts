/** The modes of a black hole as series in a parameter, about zero. */
import { plainName } from "../../../../contract/greek.js";
import { InputError } from "../../../../contract/input-error.js";
import { lengthUnit, unitOf } from "../../../core/kernel/units.js";
import { attempt, brief, NoSolution } from "../../../core/no-solution.js";
import type { Solution } from "../../../core/solver/solution.js";
import type { Theory } from "../../../core/theory.js";
import type { Series } from "../../series/result.js";
import { series } from "../../series/series.js";
import { solve } from "../../solve/solve.js";
import type { Findings, Found, ModeFinder, Request } from "../finder.js";
import { perturbationsOf } from "../linearised/equations.js";
import { methodFor } from "../method.js";
import { prepareModes, type ModesOptions } from "../modes.js";
import { modesOf, type Mode, type Modes, type Sector } from "../result.js";
import { frequencyOf } from "../rotating/frequency.js";
import { PerturbedHole, type Refined } from "../rotating/hole.js";
import { startFrom } from "../rotating/start.js";
import type { Track } from "../rotating/tracks.js";
import { sectorName } from "../sectors.js";
import { sharpened } from "../sharpen.js";
import { SeriesBackground } from "./background.js";
import type { Expansion } from "./orders.js";
import { coefficientsOf, type Coefficient } from "./refine.js";
import { LARGEST_ERROR, relaxed, TOLERATED_MISS } from "../rotating/thresholds.js";

export interface ShiftOptions extends ModesOptions {
  /** The parameter to expand in, about zero. */
  in: string;
  /** The highest power. If not given it is 1, or 2 where the first power shifts nothing. */
  degree?: number;
  /** @internal Just one mode: the one that has this place among those that a field leads. */
  only?: { n: number; ledBy: string };
}

/** The theory whose couplings are zero in its text too, so that its perturbations are of second order. */
async function withoutCouplings(theory: Theory, { workings: { request } }: Series): Promise<Theory> {
  const { host, text, kernel } = theory;
  const names = kernel.parameters
    .filter(
      ({ name, role }) => role === "coupling" && [request.parameter, ...request.vanishing].includes(name),
    )
    .map(({ name }) => name);
  const files = [text, ...text.uses].map(({ source }) => source);
  const [source, ...used] = await host.derive(text, "withZeros", { files, names });
  const uses = text.uses.map((own, i) => ({ ...own, source: used[i] }));
  return { ...theory, text: { ...text, source, uses } };
}

/** A quotient by the parameter has a series, and yet no value where the parameter is zero. */
async function atZeroCoupling<T>(parameter: string, derive: () => Promise<T>): Promise<T> {
  try {
    return await derive();
  } catch (error) {
    if (!(error instanceof InputError && error.message.includes("not a finite number"))) throw error;
    throw new InputError(
      `a term of this theory divides by ${parameter}, so its modes can't be found at ${parameter} = 0`,
      `Write the action as a polynomial in ${parameter}, up to the degree that you want.`,
    );
  }
}

class ShiftFinder implements ModeFinder {
  private expansion?: Expansion;
  private degree?: number;
  readonly shortWaves: ModeFinder["shortWaves"];

  constructor(
    private readonly plain: ModeFinder,
    private readonly expand: (degree: number) => Promise<Expansion>,
    private readonly options: ShiftOptions,
  ) {
    this.degree = options.degree;
    this.shortWaves = plain.shortWaves?.bind(plain);
  }

  async search(sector: Sector, request: Request): Promise<Findings<unknown>> {
    const findings = await this.atZero(sector, request);
    if (findings.found.length === 0) return findings;
    this.expansion ??= await this.expand(this.degree ?? 1);
    const shifted = this.shifted(findings, sector, request, this.expansion);
    if (this.degree !== undefined) return shifted;
    const isShifted = ({ mode: { series = [] } }: Found<unknown>): boolean =>
      Math.hypot(series[1].real, series[1].imaginary) > series[1].errorEstimate;
    this.degree = shifted.found.length === 0 || shifted.found.some(isShifted) ? 1 : 2;
    if (this.degree === 1) return shifted;
    return this.shifted(findings, sector, request, (this.expansion = await this.expand(2)));
  }

  follow(): never {
    throw new InputError("the series of a mode can't be carried");
  }

  private async atZero(sector: Sector, request: Request): Promise<Findings<unknown>> {
    const { only } = this.options;
    if (!only) return this.plain.search(sector, request);
    for (let count = only.n + 1; ; count++) {
      const findings = await this.plain.search(sector, { ...request, count, isOnTheWay: true });
      const found = findings.found.filter(({ mode }) => mode.ledBy === only.ledBy).slice(only.n, only.n + 1);
      if (found.length > 0 || findings.found.length < count) return { ...findings, found };
    }
  }

  private shifted(
    findings: Findings<unknown>,
    sector: Sector,
    request: Request,
    expansion: Expansion,
  ): Findings<unknown> {
    const { hole } = expansion;
    const { size } = hole.equations;
    const { tolerance } = request;
    const aim = hole.isSpherical ? tolerance : relaxed(tolerance, 1e-5);
    const found: Found<unknown>[] = [];
    const notes = [...findings.notes];
    for (const { mode, track } of findings.found) {
      const name = `the mode at ${frequencyOf(mode)}`;
      const onBasis = (unknowns: number): void =>
        request.onProgress?.(`${sectorName(sector)}: expanding ${name}, with ${unknowns} unknowns`);
      const coefficients = attempt(() => {
        const start = hole.isSpherical ? startFrom(mode, hole, 0) : (track as Track).coarse;
        return confirmedSeries(expansion, start, aim, onBasis);
      });
      if (coefficients instanceof NoSolution)
        return { ...findings, found, notes, shortfall: `${name} has no series: ${coefficients.message}` };
      const missed = coefficients.findIndex(({ error, scale }) => error > TOLERATED_MISS * aim * scale);
      if (missed > 0)
        notes.push(
          `${sectorName(sector)}: the grids give the power ${missed} of ${name} to ${brief(coefficients[missed].error / size, 2)}, and no better`,
        );
      const powers: Mode["series"] = coefficients.map(({ omega, error }) => ({
        real: omega.re / size,
        imaginary: omega.im / size,
        errorEstimate: error / size,
      }));
      // The power 0 is the mode itself, which may have been found more accurately on the way.
      const { real, imaginary, errorEstimate } =
        powers[0].errorEstimate < mode.errorEstimate ? powers[0] : mode;
      const zeroth = { real, imaginary, errorEstimate };
      found.push({ mode: { ...mode, ...zeroth, series: powers.with(0, zeroth) }, track });
    }
    return { ...findings, found, notes };
  }
}

function confirmedSeries(
  expansion: Expansion,
  start: Refined,
  aim: number,
  onBasis: (unknowns: number) => void,
): Coefficient[] {
  const { parameter, errorEstimates } = expansion.background.series;
  const { theory, parameters } = expansion.hole.solution;
  const declared = theory.kernel.parameters;
  const length = lengthUnit(
    theory.kernel,
    declared.map(({ name }) => parameters[name]),
  );
  const unit = unitOf(length, declared.find(({ name }) => name === parameter)?.dimension ?? null);
  const coefficients = coefficientsOf(expansion, start, {
    degree: errorEstimates.length - 1,
    aim,
    unit,
    onBasis,
  });
  const lost = coefficients.findIndex(({ error, scale }) => !(error < LARGEST_ERROR * scale));
  if (lost < 0) return coefficients;
  throw new NoSolution("unresolved", `finer grids don't confirm its power ${lost}`);
}

/** The modes where the parameter is zero, each with its `series`. */
export async function shiftedModes(subject: Theory | Solution, given: ShiftOptions): Promise<Modes> {
  const theory = "theory" in subject ? subject.theory : subject;
  const options = "theory" in subject ? { ...given, set: subject.parameters, restart: subject } : given;
  const known = new Map<number, Promise<Series>>();
  const seriesTo = (degree: number): Promise<Series> => {
    const tol = Math.min(options.tol ?? Infinity, 1e-10);
    if (!known.has(degree))
      known.set(degree, series(theory, { ...options, degree, tol, onProgress: undefined }));
    return known.get(degree) as Promise<Series>;
  };
  const first = await seriesTo(options.degree ?? 1);
  const { parameter } = first;
  const set = Object.fromEntries(Object.entries(first.parameters).filter(([name]) => !(name in first.freed)));
  const solution = solve(
    { ...theory, kernel: first.workings.kernel.background },
    { ...options, set, onProgress: undefined },
  );

  const zero = await withoutCouplings(solution.theory, first);
  const atZero = Object.create(solution, { theory: { value: zero } }) as Solution;
  const [perturbations, finders] = await atZeroCoupling(
    parameter,
    async () => [await perturbationsOf(zero), await methodFor(zero).finders(zero)] as const,
  );
  const kernel = await theory.host.derive(theory.text, "deriveSources", {
    vanishing: first.workings.request.vanishing,
  });
  const hole = new PerturbedHole(perturbations, sharpened(atZero, 1e-9));
  const expand = async (degree: number): Promise<Expansion> => ({
    hole,
    kernel,
    background: new SeriesBackground(await seriesTo(degree), (y) => hole.equations.backgroundCoordinate(y)),
  });
  const finder = new ShiftFinder(finders(hole.solution), expand, options);
  const result = await (await prepareModes(theory, options, () => finder))(solution);
  const verdictNote = `the verdict on stability speaks of ${parameter} = 0`;
  const isSet = Object.keys(given.set ?? {}).some((name) => plainName(name) === parameter);
  const ignored = isSet
    ? [`the value that is set for ${parameter} plays no part: the series is about zero`]
    : [];
  return modesOf(solution, { ...result, parameter, notes: [...ignored, ...result.notes, verdictNote] });
}
