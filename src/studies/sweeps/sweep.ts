import { InputError } from "../../../contract/input-error.js";
import { stored } from "../../core/grids/stored.js";
import { constantsOf } from "../../core/grids/transfer.js";
import { namedParameters } from "../../core/solver/report.js";
import { startFrom } from "../search/restart.js";
import { withInheritedParameters } from "../solve/restart.js";
import type { Theory, TheoryText } from "../../core/theory.js";
import type { CarryingPoint as Point } from "../columns/columns.js";
import { restartOf, type StartOptions } from "../solve/restart.js";
import { shareOut } from "../threads/pool.js";
import { planOf, problemAt, shareOf, type Plan, type PlanOptions, type Shard } from "./plan.js";
import { sweepTask } from "./work.js";

export interface SweepOptions extends PlanOptions, Pick<StartOptions, "restart"> {
  /** The number of threads; as many as pay off, if not given. The results don't depend on it. */
  jobs?: number;
  shard?: Shard;
  /** Called as points are solved, in any order. */
  onPoint?(point: Point, index: number): void;
  /** @internal Points that an earlier run has solved. */
  known?: Map<number, Point>;
}

export interface Sweep {
  kind: "sweep";
  theory: TheoryText;
  /** The same for all shards of one sweep. */
  id: string;
  vary: { name: string; count: number }[];
  shard: Shard | null;
  points: Point[];
}

export function requireShard({ index, count }: Shard): void {
  if (!(
    Number.isInteger(index) &&
    Number.isInteger(count) &&
    index >= 1 &&
    index <= count &&
    count <= 100_000
  ))
    throw new InputError(
      `there is no shard ${index}/${count}`,
      "Shards run from 1/n to n/n, and n is at most 100000.",
    );
}

function missingBlocks(
  { blockSize }: Plan,
  [from, to]: [number, number],
  known: Map<number, Point>,
): number[] {
  const blocks = new Set<number>();
  for (let index = from; index < to; index++)
    if (!known.has(index)) blocks.add(Math.floor(index / blockSize));
  return [...blocks];
}

/** What decides the points, without the functions and solutions that can't go to another thread. */
export function planOptionsOf(theory: Theory, given: SweepOptions): PlanOptions {
  const isPlain = ([key, value]: [string, unknown]): boolean =>
    typeof value !== "function" && !["jobs", "shard", "known", "restart"].includes(key);
  const options = Object.fromEntries(Object.entries(given ?? {}).filter(isPlain)) as unknown as PlanOptions;
  if (!given?.restart) return options;

  const firstValues = Object.fromEntries(
    planOf(theory, options).axes.map(({ name, values }) => [name, values[0]]),
  );
  const restart = restartOf(theory, { restart: given.restart, set: { ...options.set, ...firstValues } });
  if (!restart) return options;
  const { kernel } = theory;
  const inherited = { ...options, set: withInheritedParameters(theory, { restart, set: options.set }).set };
  const start = startFrom(problemAt(planOf(theory, inherited), 0), restart, options.points === undefined);
  const parameters = namedParameters(kernel, constantsOf(start).subarray(kernel.unknowns.length));
  return { ...inherited, start: { approximation: stored(kernel, start), parameters } };
}

/** A point that has no solution is marked, and the rest go on. */
export async function sweep(theory: Theory, given: SweepOptions): Promise<Sweep> {
  const options = planOptionsOf(theory, given);
  const plan = planOf(theory, options);
  const { jobs, shard, onPoint, known = new Map<number, Point>() } = given;
  if (shard) requireShard(shard);
  const [from, to] = shareOf(plan.size, shard);
  const points = Array.from({ length: to - from }, (_, i) => known.get(from + i));
  const onResult = ([index, point]: [number, Point]): void => {
    if (index < from || points[index - from]) return;
    points[index - from] = point;
    onPoint?.(point, index);
  };
  const isLong = theory.kernel.coordinates.length > 1;
  const blocks = missingBlocks(plan, [from, to], known);
  await shareOut(theory, sweepTask, { options, end: to }, blocks, { jobs, isLong, onResult });
  const vary = plan.axes.map(({ name, values }) => ({ name, count: values.length }));
  return {
    kind: "sweep",
    theory: theory.text,
    id: plan.id,
    vary,
    shard: shard ?? null,
    points: points as Point[],
  };
}
