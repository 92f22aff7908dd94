/** Reads the carried columns at one solution after another, and never lets one hop in silence. */
import { InputError, printable, unknownName } from "../../../contract/input-error.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { PathFollower } from "../../core/path-follower.js";
import type { Report } from "../../core/solver/report.js";
import type { Solution } from "../../core/solver/solution.js";
import { solve } from "../solve/solve.js";
import type { Theory } from "../../core/theory.js";
import { DEFAULT_TOLERANCE } from "../search/problem.js";
import { CARRIERS } from "./carriers.js";
import type { ColumnRequest } from "../description/options.js";
import type { Cell, Columns, Reading } from "./columns.js";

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
/** As a share of the way between two points: what is still too far then is a jump, or two modes that meet. */
const SHORTEST_STEP = 1 / 64;

/** The solution at this share of the straight way, reached from one near it. It only leads, and may be rough. */
function between(from: Solution, to: Solution, share: number, restart: Solution): Solution | NoSolution {
  const set = Object.fromEntries(
    Object.entries(from.parameters).map(([name, value]) => [
      name,
      value + share * (to.parameters[name] - value),
    ]),
  );
  const tol = Math.min(1, Math.max(DEFAULT_TOLERANCE, from.errorEstimate, to.errorEstimate));
  return attempt(() => solve(from.theory, { restart, set, tol }));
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

async function follow(columns: Columns, goal: Solution, from: Mark | undefined): Promise<Step> {
  const path = new PathFollower(from, { length: 1, first: 1, shortest: SHORTEST_STEP, shrinkage: 1 / 2 });
  const lost = (reason: string): Step => ({
    cells: columns.names.map(() => null),
    notes: [`no ${columns.names[0]}: ${reason}`],
    mark: path.last.point,
  });
  for (const share of path) {
    const last = path.last.point;
    const solution = from && last && share < 1 ? between(from.solution, goal, share, last.solution) : goal;
    if (solution instanceof NoSolution) break;
    const reading = await readOrFail(columns, solution, last?.state);
    if (reading instanceof NoSolution && last === from && share === 1) return lost(reading.message);
    if (reading instanceof NoSolution || (reading === "too far" && !from)) break;
    if (reading === "too far") {
      path.refuse(reading);
      continue;
    }
    const mark = reading.state === undefined ? last : { solution, state: reading.state };
    if (share === 1) return { ...reading, mark };
    path.accept(mark);
  }
  // A column that needs no history is better found anew than lost.
  if (from && !columns.isNamedAtStart) return follow(columns, goal, undefined);
  return lost("it can't be followed to this point for certain");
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
  if (!Array.isArray(requests) || !requests.every((request) => typeof request?.study === "string"))
    throw new InputError(
      "`carry` must be a list of requests",
      'For example: [{ study: "shadow", inclination: 60 }]',
    );
  if (requests.length > MOST_REQUESTS)
    throw new InputError(`${requests.length} studies are to be carried, and the limit is ${MOST_REQUESTS}`);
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
