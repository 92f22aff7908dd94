/** Runs every study that applies to a theory, as its description says, and keeps the reason of each that doesn't. */
import { plainName } from "../../../contract/greek.js";
import { InputError, unknownName } from "../../../contract/input-error.js";
import { namedUnits } from "../../core/kernel/units.js";
import { evenlySpaced } from "../../core/linear/vectors.js";
import { attempt, brief, NoSolution } from "../../core/no-solution.js";
import type { Report } from "../../core/solver/report.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import { followerOf } from "../columns/follower.js";
import { STUDIES, studyOf } from "../description/all.js";
import { checkedOptions } from "../description/check-options.js";
import type { Description, Task } from "../description/description.js";
import type { ColumnRequest, Grid } from "../description/options.js";
import { perform } from "../description/perform.js";
import { SOLVING } from "../description/shared-options.js";
import { problemOf } from "../search/problem.js";
import { solve, type StartOptions } from "../solve/solve.js";
import { planOf } from "../sweeps/plan.js";
import type { Sweep } from "../sweeps/sweep.js";

export interface ReportOptions {
  vary?: Record<string, Grid>;
  samples: number;
  carry?: ColumnRequest[];
  skip?: string[];
  jobs?: number;
}

/** One study's results. A label gives the varied parameters of a sample, and is empty for the whole family. */
export interface Chapter {
  study: string;
  results: { label: string; result: object }[];
}

export interface Omission {
  study: string;
  label: string;
  reason: string;
}

type Sample = { label: string; solution: Solution };

/** What is carried along a family unasked, where it applies. It costs less than a solve. */
const THERMODYNAMICS = "thermodynamics";

/** The rest start from the sweep and its solutions. */
const laterStudies = (): Description[] =>
  STUDIES.filter(({ name }) => !["report", "solve", "sweep"].includes(name));

const valuesIn = (grid: Grid): number[] => (Array.isArray(grid) ? grid : [grid.from, grid.to]);

/** The sweep keeps no fields, and a solve from the guess could reach another branch than it did. */
function solutionAt(theory: Theory, point: Report, options: StartOptions, neighbour?: Solution): Solution {
  const units = namedUnits(theory.kernel, point.parameters);
  const isSame = ({ outputs, errorEstimate }: Solution): boolean =>
    Object.entries(point.outputs).every(([name, value]) => {
      const allowed = Math.sqrt(errorEstimate + point.errorEstimate + Number.EPSILON);
      return (
        Math.abs((outputs[name] ?? 0) - (value ?? 0)) <= allowed * Math.max(units[name], Math.abs(value ?? 0))
      );
    });
  for (const restart of new Set([neighbour, options.restart])) {
    const found = attempt(() => solve(theory, { ...options, restart }));
    if (!(found instanceof NoSolution) && isSame(found)) return found;
  }
  throw new NoSolution("unresolved", "the sweep's solution there was not found again");
}

class Survey {
  readonly chapters: Chapter[] = [];
  readonly skipped: Omission[] = [];
  private readonly vary: Record<string, Grid>;
  private readonly solving: StartOptions;

  constructor(private readonly task: Task<ReportOptions>) {
    const { options } = task;
    this.vary = Object.fromEntries(
      Object.entries(options.vary ?? {}).map(([name, grid]) => [plainName(name), grid]),
    );
    this.solving = Object.fromEntries(
      Object.entries(options).filter(([key]) => key in SOLVING || key === "restart"),
    );
  }

  /** A mistake in the options must stop the report, and not pass for a study that doesn't apply. */
  async requireSound(): Promise<void> {
    const { theory, options } = this.task;
    const names = laterStudies().map(({ name }) => name);
    const stranger = options.skip?.find((name) => !names.includes(name));
    if (stranger !== undefined) throw unknownName("study", stranger, names);
    const kernel = { ...theory.kernel, higherOrder: null };
    const { vary, solving } = this;
    if (Object.keys(vary).length > 0) planOf({ ...theory, kernel }, { ...solving, vary });
    else if (options.carry?.length)
      throw new InputError("there is no family to carry anything along", "Add --vary.");
    else problemOf(kernel, solving);
    await followerOf(theory, options.carry);
  }

  async run(): Promise<void> {
    const others = laterStudies();
    const sweep = (await this.runOnFamily(studyOf("sweep") as Description)) as Sweep | undefined;
    const samples = await this.samplesOf(sweep);
    const middle = samples[Math.floor(samples.length / 2)];
    if (samples.length > 0)
      this.chapters.unshift({
        study: "solve",
        results: samples.map(({ label, solution }) => ({ label, result: solution })),
      });
    for (const study of others.filter(({ of }) => of === "theory")) await this.runOnFamily(study, middle);
    for (const study of others.filter(({ of }) => of === "solution")) {
      if (!this.applies(study, middle?.solution)) continue;
      if (!middle) this.skip(study.name, "", "there is no solution to study");
      // A study with files of its own, such as an image, can't share a figure.
      for (const { label, solution } of middle && (await study.load()).files ? [middle] : samples)
        await this.perform(study, label, solution, () => ({
          ...study.usual?.(solution),
          jobs: this.task.options.jobs,
        }));
    }
  }

  private skip(study: string, label: string, reason: string): void {
    const alike = this.skipped.find((other) => other.study === study && other.reason === reason);
    if (alike) alike.label += `; ${label}`;
    else this.skipped.push({ study, label, reason });
  }

  private applies(study: Description, solution?: Solution): boolean {
    const { theory, options } = this.task;
    // One with usual options may refuse without them, and is asked for each solution.
    const refusal = solution && study.usual ? undefined : study.refusal?.(theory, {});
    const reason = options.skip?.includes(study.name) ? "you asked to skip it" : refusal;
    if (reason !== undefined) this.skip(study.name, "", reason);
    return reason === undefined;
  }

  private async tried<T>(study: string, label: string, work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof InputError || error instanceof NoSolution)) throw error;
      this.skip(study, label, error instanceof InputError ? error.reason : error.message);
      return undefined;
    }
  }

  private async perform(
    study: Description,
    label: string,
    subject: Theory | Solution,
    given: () => object,
  ): Promise<object | undefined> {
    this.task.progress.say([study.name, label].filter(Boolean).join(" at "));
    const result = await this.tried(study.name, label, () => {
      const options = given();
      const shared = "theory" in subject ? { tol: this.solving.tol } : options;
      return perform(study, subject, { ...shared, ...checkedOptions(study.options, options) });
    });
    if (!result) return undefined;
    if (this.chapters.at(-1)?.study !== study.name) this.chapters.push({ study: study.name, results: [] });
    this.chapters[this.chapters.length - 1].results.push({ label, result });
    return result;
  }

  /** Its required options are filled in by their kinds. All but a sweep vary the first parameter alone. */
  private async runOnFamily(study: Description, middle?: Sample): Promise<object | undefined> {
    if (!this.applies(study)) return undefined;
    const { theory, options } = this.task;
    const [first] = Object.keys(this.vary);
    const required = Object.entries(study.options).filter(([, { isRequired }]) => isRequired);
    if (first === undefined && required.length > 0) return void this.skip(study.name, "", "it needs --vary");
    const ends = first === undefined ? [] : valuesIn(this.vary[first]);
    const byKind: Record<string, unknown> = {
      grids: this.vary,
      ranges: { [first]: { from: ends[0], to: ends[ends.length - 1] } },
      parameter: first,
      // The degree of a series.
      whole: 2,
    };
    const held = Object.keys(this.vary)
      .slice(required.some(([, { kind }]) => kind === "grids") ? Infinity : Math.min(1, required.length))
      .map((name) => [name, middle?.solution.parameters[name] ?? valuesIn(this.vary[name])[0]]);
    const thermal = studyOf(THERMODYNAMICS) as Description;
    const asked = options.carry ?? [];
    const isThermal =
      thermal.refusal?.(theory, {}) === undefined &&
      ![...(options.skip ?? []), ...asked.map(({ study }) => study)].includes(THERMODYNAMICS);
    const given = {
      ...this.solving,
      set: { ...this.solving.set, ...Object.fromEntries(held) },
      ...Object.fromEntries(required.map(([key, { kind }]) => [key, byKind[kind]])),
      ...("carry" in study.options && {
        carry: [...asked, ...(isThermal ? [{ study: THERMODYNAMICS }] : [])],
      }),
      ...("jobs" in study.options && { jobs: options.jobs }),
    };
    const label = held.map(([name, value]) => `${name} = ${brief(value as number, 6)}`).join(", ");
    return this.perform(study, label, theory, () => given);
  }

  /** Spread evenly over the points that have a solution. */
  private async samplesOf(sweep?: Sweep): Promise<Sample[]> {
    const { theory, options } = this.task;
    const names = Object.keys(this.vary);
    if (names.length === 0) {
      const solution = await this.tried("solve", "", this.task.solution);
      return solution ? [{ label: "", solution }] : [];
    }
    const points = sweep?.points.flatMap((point) => (point.converged ? point : [])) ?? [];
    if (points.length === 0) return (this.skip("solve", "", "no point of the sweep has a solution"), []);
    const shares = options.samples > 1 ? evenlySpaced(0, 1, options.samples) : [1 / 2];
    const samples: Sample[] = [];
    for (const point of new Set(shares.map((share) => points[Math.round(share * (points.length - 1))]))) {
      const label = names.map((name) => `${name} = ${brief(point.parameters[name], 6)}`).join(", ");
      const set = {
        ...this.solving.set,
        ...Object.fromEntries(names.map((name) => [name, point.parameters[name]])),
      };
      const solution = await this.tried("solve", label, () =>
        solutionAt(theory, point, { ...this.solving, set }, samples.at(-1)?.solution),
      );
      if (solution) samples.push({ label, solution });
    }
    return samples;
  }
}

export async function chaptersOf(
  task: Task<ReportOptions>,
): Promise<{ chapters: Chapter[]; skipped: Omission[] }> {
  const survey = new Survey(task);
  await survey.requireSound();
  await survey.run();
  return { chapters: survey.chapters, skipped: survey.skipped };
}
