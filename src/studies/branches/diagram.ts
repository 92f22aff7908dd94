/** Follows every branch that is connected to a first one within the range, once each. */
import { IMPATIENT } from "../../core/newton/relaxed-newton.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import type { Verified } from "../../core/solver/verify.js";
import { followFrom, followHalf, halvesOrDoubt, type Followed, type Watcher } from "../continuation/curve.js";
import { isSamePoint, type SpecialPoint } from "../continuation/events.js";
import type { Path } from "../continuation/step.js";
import { halvesAlong } from "../continuation/switching.js";
import { describePlace } from "../continuation/trial.js";
import { baldGuess } from "../search/guess.js";
import { nodesOf } from "../search/nodes.js";
import { refine } from "../search/refine.js";

/** A cascade of bifurcations need have no end. */
const MOST_BRANCHES = 100;

/** At the stem of a pitchfork, a branch goes on as its own mirror image. */
function turnsIntoMirrorImage(path: Path, event: SpecialPoint): boolean {
  if (event.kind !== "bifurcation" || !event.isTurn) return false;
  const halves = attempt(() => halvesAlong(path, event, event.tangent));
  return !(halves instanceof NoSolution) && halves.length === 1;
}

/** The solution without hair at the start of the range, if the first has hair and there is one. */
function baldBeside({ solver, problem }: Path, first: Verified): Verified | undefined {
  if (nodesOf(problem.kernel, first.solution) === null) return undefined;
  solver.clear();
  const bald = attempt(() => refine(solver, problem, baldGuess(problem), { patience: IMPATIENT }));
  return bald instanceof NoSolution || nodesOf(problem.kernel, bald.solution) !== null ? undefined : bald;
}

const bifurcationsOf = ({ events }: Followed): SpecialPoint[] =>
  events.filter((event): event is SpecialPoint => event.kind === "bifurcation");

class Diagram {
  readonly branches: Followed[] = [];
  private readonly switchedAt: SpecialPoint[] = [];

  constructor(
    private readonly path: Path,
    private readonly watcherOf: () => Watcher,
  ) {}

  /** Adds the branch of a solution at the start of the range and all that are connected to it, unless one has led there. */
  addFrom(first: Verified): void {
    const { branches, path } = this;
    if (branches.some(({ points }) => this.isSame(points[points.length - 1], first))) return;
    branches.push(followFrom(path, first, this.watcher()));
    // The list grows while it is worked through.
    for (let i = branches.length - 1; i < branches.length; i++)
      for (const bifurcation of bifurcationsOf(branches[i])) this.switchAt(bifurcation, branches[i]);
  }

  private switchAt(bifurcation: SpecialPoint, parent: Followed): void {
    const { branches, path, switchedAt } = this;
    // Two branches pass through a simple bifurcation, so if another has met this one, both are known.
    const others = branches.filter((other) => other !== parent).flatMap(bifurcationsOf);
    if ([...switchedAt, ...others].some(({ verified }) => this.isSame(verified, bifurcation.verified)))
      return;
    switchedAt.push(bifurcation);
    const place = describePlace(path, bifurcation.verified);
    if (branches.length >= MOST_BRANCHES) {
      parent.doubts.push(
        `the branch that leaves at ${place} was not followed, after ${MOST_BRANCHES} others`,
      );
      return;
    }
    const isSimple = bifurcation.modes.length === 1;
    if (!isSimple)
      parent.doubts.push(`the bifurcation at ${place} is multiple, so more branches may leave it`);
    for (const half of halvesOrDoubt(path, bifurcation, parent.doubts)) {
      const child = followHalf(path, bifurcation, half, this.watcher());
      branches.push(child);
      // It has come back along the other half.
      if (isSimple && child.stoppedAt && this.isSame(child.stoppedAt.verified, bifurcation.verified)) return;
    }
  }

  private isSame(a: Verified, b: Verified): boolean {
    return isSamePoint(this.path.problem.kernel, a, b);
  }

  private watcher(): Watcher {
    return { ...this.watcherOf(), stopsAt: (event) => turnsIntoMirrorImage(this.path, event) };
  }
}

/** `watcherOf` is called as each branch begins. */
export function followAll(path: Path, first: Verified, watcherOf: () => Watcher): Followed[] {
  const diagram = new Diagram(path, watcherOf);
  diagram.addFrom(first);
  // Most bifurcations lie on the branch without hair, which a theory's guess may have passed over.
  const bald = baldBeside(path, first);
  if (bald) diagram.addFrom(bald);
  return diagram.branches;
}
