/** Turns whatever a user restarts from into a solution on the theory's own spacetime. */
import { plainName } from "../../../contract/greek.js";
import { InputError } from "../../../contract/input-error.js";
import { restored, stored, type StoredApproximation } from "../../core/grids/stored.js";
import { MARGIN, NEAR } from "../../core/precision.js";
import type { Progress } from "../../core/solver/newton-solver.js";
import type { Report } from "../../core/solver/report.js";
import { solutionOf, type Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import type { Branch, Branches, Curve } from "../continuation/result.js";
import { isWithin } from "../range.js";
import type { SolveOptions } from "../search/problem.js";
import { lifted } from "./lift.js";
import { walkAgain } from "./walk-again.js";

export interface StartOptions extends SolveOptions {
  /** A solution to start from, or a branch, for its point nearest to `set` and `fix`. Its parameters hold unless `set` changes them. */
  restart?: Solution | Branch | Branches;
  /** @internal */
  onProgress?(progress: Progress): void;
}

/** With the restart as `restartOf` gives it. */
export type RestartOptions = StartOptions & { restart?: Solution };

export function withInheritedParameters(theory: Theory, options: RestartOptions): SolveOptions {
  const inherited = Object.entries(options.restart?.parameters ?? {}).filter(([name]) =>
    Object.hasOwn(theory.parameters, name),
  );
  return { ...options, set: { ...Object.fromEntries(inherited), ...options.set } };
}

interface Candidate {
  point: Report;
  fields?: StoredApproximation;
  /** Null before the hair sets in. */
  nodes: number | null;
}

/** Newton's method is singular at a fold or a bifurcation, so they make no start. */
function candidatesOf({ points, events, nodes, solutions }: Curve, isChild: boolean): Candidate[] {
  const isAt = (point: Report, event: Curve["events"][number]): boolean =>
    Object.entries(event.parameters).every(([name, value]) => point.parameters[name] === value);
  const onset = events.find((event) => event.kind === "bifurcation" && event.nodes === nodes);
  const start = onset ? points.findIndex((point) => isAt(point, onset)) : -1;
  const all = points.map((point, i) => ({
    point,
    fields: solutions?.[i],
    nodes: isChild || i > start ? nodes : null,
  }));
  const regular = all.filter(
    ({ point }, i) => !(isChild && i === 0) && !events.some((event) => isAt(point, event)),
  );
  return regular.length > 0 ? regular : all;
}

function nearestOf(saved: Branch | Branches, { set = {}, fix = {}, nodes }: StartOptions): Candidate {
  const curves = saved.kind === "branch" ? [saved] : saved.branches;
  const all = curves.flatMap((curve, i) => candidatesOf(curve, i > 0));
  if (all.length === 0) throw new InputError("the branch to restart from has no points");
  const wishes = [
    ...Object.entries(set).map(([name, value]) => ({
      value,
      of: ({ point }: Candidate) => point.parameters[plainName(name)],
    })),
    ...Object.entries(fix).map(([name, value]) => ({
      value,
      of: ({ point }: Candidate) => point.outputs[plainName(name)] ?? NaN,
    })),
  ];
  const rangeIn = (
    candidates: Candidate[],
    of: (candidate: Candidate) => number,
  ): { from: number; to: number } => {
    const values = candidates.map(of).filter(Number.isFinite);
    return { from: Math.min(...values), to: Math.max(...values) };
  };
  const telling = wishes
    .map((wish) => ({ ...wish, ...rangeIn(all, wish.of) }))
    // What changes by less along a branch is held fixed, but for the solutions' errors.
    .filter(({ from, to }) => to - from > (NEAR / MARGIN) * Math.abs(to));
  const distanceOf = (candidate: Candidate): number =>
    Math.hypot(...telling.map(({ value, of, from, to }) => (of(candidate) - value) / (to - from)));
  // Of equals, the last.
  const nearest = (candidates: Candidate[]): Candidate =>
    candidates.reduce((best, next) => (distanceOf(next) <= distanceOf(best) ? next : best));

  const withNodes = (wanted: number | null): Candidate[] =>
    all.filter((candidate) => candidate.nodes === wanted);
  if (nodes !== undefined) return nearest(withNodes(nodes).length > 0 ? withNodes(nodes) : all);
  // Hair may lie over the same range as the branch that it left, and is then what the user has come for.
  const hairy = curves
    .flatMap((curve) => (curve.nodes === null ? [] : [withNodes(curve.nodes)]))
    .find(
      (candidates) =>
        candidates.length > 0 && telling.every(({ value, of }) => isWithin(rangeIn(candidates, of), value)),
    );
  return nearest(hairy && !(telling.length > 0 && distanceOf(nearest(all)) === 0) ? hairy : all);
}

function onSpacetimeOf(
  theory: Theory,
  spacetime: string | null,
  point: Report,
  fields: StoredApproximation,
): Solution {
  const { kernel } = theory;
  const parameters = { ...theory.parameters, ...point.parameters };
  const approximation =
    spacetime === theory.spacetime
      ? restored(kernel, fields, parameters)
      : spacetime === kernel.reducesTo && lifted(kernel, fields, parameters);
  if (!approximation)
    throw new InputError(
      `a solution with the fields ${fields.fields.map(({ name }) => name).join(", ")}${spacetime ? ` on the ${spacetime} spacetime` : ""} can't start this problem`,
      "A restart needs the same fields, and the same spacetime or the one that this becomes without spin.",
    );
  return solutionOf(theory, { ...point, parameters }, approximation, approximation.grid);
}

export function restartOf(theory: Theory, options: StartOptions): Solution | undefined {
  const { restart } = options;
  if (restart === undefined) return undefined;
  if (restart.kind === "solution") {
    const { spacetime, kernel } = restart.theory;
    if (spacetime === null || spacetime !== theory.kernel.reducesTo) return restart;
    return onSpacetimeOf(theory, spacetime, restart.toJSON(), stored(kernel, restart.approximation));
  }
  if (restart.kind !== "branch" && restart.kind !== "branches")
    throw new InputError("a restart needs a solution or a branch");
  const { point, fields } = nearestOf(restart, options);
  return fields
    ? onSpacetimeOf(theory, restart.theory.spacetime, point, fields)
    : walkAgain(theory, restart as Branch, point);
}
