/** Reads the carried columns at one solution after another, and never lets one hop in silence. */
import { InputError, printable, unknownName } from "../../../contract/input-error.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import type { Report } from "../../core/solver/report.js";
import type { Solution } from "../../core/solver/solution.js";
import { solve } from "../solve/solve.js";
import type { Theory } from "../../core/theory.js";
import { CARRIERS } from "./carriers.js";
import type { Cell, ColumnRequest, Columns, Reading } from "./columns.js";

/** Where one study's columns were last read well. */
interface Mark {
  solution: Solution;
  state: unknown;
}

/** For each study, its mark; none if it has never been read. */
export type Trail = (Mark | undefined)[];

interface Step extends Reading<unknown> {
  mark: Mark | undefined;
}

/** Each is a study of every point. */
const MOST_REQUESTS = 200;
/** A step is halved down to a 64th: what is still too far then is a jump, or two modes that meet. */
const MOST_HALVINGS = 6;
/** Solutions in between only lead the way, and need be no better than this. */
const BETWEEN_TOLERANCE = 1e-8;

function between(from: Solution, to: Solution): Solution | NoSolution {
  const set = Object.fromEntries(
    Object.entries(from.parameters).map(([name, value]) => [name, (value + to.parameters[name]) / 2]),
  );
  const tol = Math.min(1, Math.max(BETWEEN_TOLERANCE, from.errorEstimate, to.errorEstimate));
  return attempt(() => solve(from.theory, { restart: from, set, tol }));
}

async function readOrFail(
  columns: Columns,
  solution: Solution,
  state: unknown,
): Promise<Reading<unknown> | "too far" | NoSolution> {
  try {
    return await columns.read(solution, state);
  } catch (error) {
    if (error instanceof NoSolution) return error;
    throw error;
  }
}

async function follow(
  columns: Columns,
  solution: Solution,
  from: Mark | undefined,
  halvings = 0,
): Promise<Step> {
  const lost = (reason: string, mark = from): Step => ({
    cells: columns.names.map(() => null),
    notes: [`no ${columns.names[0]}: ${reason}`],
    mark,
  });
  const reading = await readOrFail(columns, solution, from?.state);
  if (reading instanceof NoSolution) return lost(reading.message);
  if (reading !== "too far")
    return { ...reading, mark: reading.state === undefined ? from : { solution, state: reading.state } };

  const middle = from && halvings < MOST_HALVINGS ? between(from.solution, solution) : undefined;
  const half =
    middle && !(middle instanceof NoSolution) ? await follow(columns, middle, from, halvings + 1) : undefined;
  const rest =
    half && half.mark?.solution === middle
      ? await follow(columns, solution, half.mark, halvings + 1)
      : undefined;
  if (rest?.mark?.solution === solution) return rest;
  // A column that needs no history is better found anew than lost.
  if (from && halvings === 0 && !columns.isNamedAtStart) return follow(columns, solution, undefined);
  return lost("it can't be followed to this point for certain", (rest ?? half)?.mark);
}

const onTheWay = (columns: Columns): Columns => ({
  ...columns,
  read: (solution, earlier) => columns.read(solution, earlier, true),
});

export class Follower {
  readonly names: string[];
  readonly isEmpty: boolean;
  readonly isNamedAtStart: boolean;
  /** What a point without a solution gets. */
  readonly blank: { columns?: Record<string, Cell> };

  constructor(private readonly studies: Columns[]) {
    this.names = studies.flatMap(({ names }) => names);
    this.isEmpty = studies.length === 0;
    this.isNamedAtStart = studies.some(({ isNamedAtStart }) => isNamedAtStart);
    this.blank = this.isEmpty ? {} : { columns: Object.fromEntries(this.names.map((name) => [name, null])) };
  }

  async read(
    solution: Solution,
    trail: Trail = [],
  ): Promise<[Report & { columns: Record<string, Cell> }, Trail]> {
    const steps: Step[] = [];
    for (const [i, columns] of this.studies.entries()) steps.push(await follow(columns, solution, trail[i]));
    const cells = steps
      .flatMap((step) => step.cells)
      .map((cell) => (typeof cell === "number" && !Number.isFinite(cell) ? null : cell));
    const late = this.studies.flatMap(({ names, isNamedAtStart }, i) =>
      isNamedAtStart && trail.length > 0 && !trail[i] && steps[i].mark
        ? `${names[0]} is named here, since it wasn't found earlier`
        : [],
    );
    const report = solution.toJSON();
    const notes = [...report.notes, ...steps.flatMap((step) => step.notes ?? []), ...late];
    const columns = Object.fromEntries(this.names.map((name, i) => [name, cells[i]]));
    return [{ ...report, notes, columns }, steps.map(({ mark }) => mark)];
  }

  /** Brings only the columns that are named at the start to a solution, on the way to others. */
  async lead(solution: Solution, trail: Trail = []): Promise<Trail> {
    const marks: Trail = [];
    for (const [i, columns] of this.studies.entries())
      marks.push(
        columns.isNamedAtStart ? (await follow(onTheWay(columns), solution, trail[i])).mark : undefined,
      );
    return marks;
  }
}

export async function followerOf(theory: Theory, requests: ColumnRequest[] = []): Promise<Follower> {
  if (requests?.length > MOST_REQUESTS)
    throw new InputError(`${requests.length} studies are to be carried, and the limit is ${MOST_REQUESTS}`);
  if (!Array.isArray(requests) || !requests.every((request) => typeof request?.study === "string"))
    throw new InputError(
      "`carry` must be a list of requests",
      'For example: [{ study: "shadow", inclination: 60 }]',
    );
  const studies: Columns[] = [];
  for (const { study, ...settings } of requests) {
    if (!Object.hasOwn(CARRIERS, study)) throw unknownName("study to carry", study, Object.keys(CARRIERS));
    const carrier = await CARRIERS[study]();
    studies.push(await carrier(theory, settings));
  }
  const follower = new Follower(studies);
  const twice = follower.names.find((name, i) => follower.names.indexOf(name) < i);
  if (twice) throw new InputError(`the column ${printable(twice)} is asked for twice`);
  return follower;
}
