/** Follows every branch that is connected to a first one within the range, once each. */
import { CORRECTOR } from "../../core/newton/relaxed-newton.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import type { Verified } from "../../core/solver/verify.js";
import { followFrom, nodesAt, type Followed, type Watcher } from "../continuation/curve.js";
import { isSamePoint, type SpecialPoint } from "../continuation/events.js";
import type { Path } from "../continuation/path.js";
import { describePlace } from "../continuation/trial.js";
import { baldGuess } from "../search/guess.js";
import { nodesOf } from "../search/nodes.js";
import { refine } from "../search/refine.js";
import { stoppingAtMirror, type Exploration, type Offshoots, type Piece } from "./pieces.js";

/** A cascade of bifurcations need have no end. */
const MOST_BRANCHES = 100;

/** The solution without hair at the start of the range, if the first has hair and there is one. */
function baldBeside({ solver, problem }: Path, first: Verified): Verified | undefined {
  if (nodesOf(problem.kernel, first.solution) === null) return undefined;
  solver.clear();
  const bald = attempt(() => refine(solver, problem, baldGuess(problem), { damping: CORRECTOR }));
  return bald instanceof NoSolution || nodesOf(problem.kernel, bald.solution) !== null ? undefined : bald;
}

const bifurcationsOf = ({ events }: Followed): SpecialPoint[] =>
  events.filter((event): event is SpecialPoint => event.kind === "bifurcation");

export interface DiagramOptions {
  /** Bifurcations to hair with more nodes are reported, and not followed. */
  maxNodes?: number;
  /** Is called as each branch begins. Without it, the branches are not drawn. */
  watcherOf?: () => Watcher;
}

export function* followAll(
  path: Path,
  first: Verified,
  { maxNodes = Infinity, watcherOf }: DiagramOptions,
): Exploration<Followed[]> {
  const { problem, parameter, from, to } = path;
  const { kernel, parameters } = problem;
  const branches: Followed[] = [];
  const switchedAt: SpecialPoint[] = [];
  const pieceAt = (bifurcation: SpecialPoint): Piece => ({
    kind: "branches",
    parameters,
    range: { parameter, from, to },
    bifurcation,
    isDrawn: watcherOf !== undefined,
  });
  // Two branches pass through a simple bifurcation, so if another has met this one, both are known.
  const isOpen = (bifurcation: SpecialPoint, parent: Followed): boolean =>
    (nodesAt(kernel, bifurcation) ?? 0) <= maxNodes &&
    ![...switchedAt, ...branches.filter((other) => other !== parent).flatMap(bifurcationsOf)].some(
      ({ verified }) => isSamePoint(kernel, verified, bifurcation.verified),
    );
  const openOn = (parent: Followed): SpecialPoint[] =>
    bifurcationsOf(parent).filter((each) => isOpen(each, parent));

  function* switchAt(bifurcation: SpecialPoint, parent: Followed): Exploration<void> {
    switchedAt.push(bifurcation);
    const place = describePlace(path, bifurcation.verified);
    if (branches.length >= MOST_BRANCHES)
      return void parent.caveats.push(
        `the branch that leaves at ${place} was not followed, after ${MOST_BRANCHES} others`,
      );
    if (bifurcation.modes.length > 1)
      parent.caveats.push(`the bifurcation at ${place} is multiple, so more branches may leave it`);
    const later = branches
      .slice(branches.indexOf(parent))
      .flatMap(openOn)
      .slice(0, MOST_BRANCHES - branches.length);
    const offshoots = (yield [bifurcation, ...later].map(pieceAt)) as Offshoots;
    parent.caveats.push(...offshoots.caveats);
    branches.push(...offshoots.branches);
  }

  /** Adds the branch of a solution at the start of the range and all that are connected to it, unless one has led there. */
  function* addFrom(start: Verified): Exploration<void> {
    if (branches.some(({ points }) => isSamePoint(kernel, points[points.length - 1], start))) return;
    branches.push(followFrom(path, start, stoppingAtMirror(path, watcherOf?.() ?? {})));
    // The list grows while it is worked through.
    for (let i = branches.length - 1; i < branches.length; i++)
      for (const bifurcation of bifurcationsOf(branches[i]))
        if (isOpen(bifurcation, branches[i])) yield* switchAt(bifurcation, branches[i]);
  }

  yield* addFrom(first);
  // Most bifurcations lie on the branch without hair, which a theory's guess may have passed over.
  const bald = baldBeside(path, first);
  if (bald) yield* addFrom(bald);
  return branches;
}
