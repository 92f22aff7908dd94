/** Follows one branch by predictor and corrector, until it leaves the range or ends. */
import { rootBetween } from "../../core/find-root.js";
import type { Approximation } from "../../core/grids/grid.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import type { Verified } from "../../core/solver/verify.js";
import { isWithin } from "../range.js";
import { Chords } from "./chords.js";
import { Approach, type End } from "./ends.js";
import type { SpecialPoint } from "./events.js";
import { endAmong, lastStretchOf, leadsToLastStretch } from "./last-stretch.js";
import { regularityOf } from "./singularity.js";
import { Ceiling, nextStepSize } from "./step-size.js";
import { boundAhead, distanceToBound, Step, variedIn, type Path, type PathPoint } from "./step.js";
import { CROSSING, economyOf, END, STEP, type Economy } from "./thresholds.js";
import { describePlace, tryStep, type Accepted } from "./trial.js";

/** A doubt is something that was seen and could not be located. */
export type Finding =
  { kind: "point"; verified: Verified } | SpecialPoint | End | { kind: "doubt"; reason: string };

/** A step may be this much longer to reach the bound, which saves a tiny last one. */
const STRETCH = 1.15;
/** No point is added nearer to an event than this share of a chord, since the corrector is nearly singular there. */
const CLEARANCE = 0.3;
/** The assessed error may grow by this factor over a step across a degeneracy, and the solution still count as smooth. */
const STILL_SMOOTH = 100;

export class Continuation {
  private readonly economy: Economy;
  private readonly chords?: Chords;
  private approach: Approach;
  private readonly ceiling: Ceiling;
  /** What a step across the degeneracy ahead has met. */
  private beyond: "untried" | "singular" | "smooth" = "untried";
  /** Where an eigenvalue came nearer to zero than can be resolved, and has not crossed since. */
  private touch?: Verified;
  /** Since the last event. */
  private hasLookedAhead = false;
  private wasNotElliptic = false;
  /** The work on refused steps, since one was accepted at once. */
  private wasted = 0;
  /** The sharpness at each that was met. */
  private readonly bifurcations: number[] = [];

  /** If the branch `isDrawn`, points are added between the steps where it bends. */
  constructor(
    private readonly path: Path,
    private point: PathPoint,
    isDrawn: boolean,
    private size = STEP.first,
  ) {
    this.economy = economyOf(path.problem);
    this.ceiling = new Ceiling(this.economy);
    this.approach = new Approach(path, point.verified);
    if (isDrawn) this.chords = new Chords(path, point.verified);
  }

  /** All that comes after the first point, in order. Throws NoSolution if the branch is lost. */
  *findings(): Generator<Finding> {
    const { path, economy } = this;
    let last: Accepted | undefined;
    for (let count = 0, creeping = 0; count < STEP.mostSteps; count++) {
      const behind = last && last.distance > STEP.shortestParabola ? last.step.start : undefined;
      const step = new Step(path, this.point.verified.seed, this.point.tangent, behind);
      creeping = last && this.isCreeping(last) ? creeping + 1 : Math.max(0, creeping - 1);
      const accepted =
        creeping > (path.isSearch ? STEP.mostCreepingInSearch : STEP.mostCreeping)
          ? new NoSolution("unresolved", "it allows only the shortest steps")
          : (this.acrossDegeneracy(step, last) ?? this.advance(step));
      if (accepted instanceof NoSolution)
        return yield* this.ending(this.endWithin(economy.end.leastPrecision) ?? this.lose(accepted));
      if ("kind" in accepted) return yield* this.ending(accepted);
      const hasLeft = yield* this.findingsWithin(accepted);
      if (hasLeft) return yield* this.watchEllipticity(accepted);

      this.ceiling.advancedBy(accepted.distance);
      this.size = nextStepSize(last, accepted, this.ceiling.size, economy);
      [last, this.point] = [accepted, accepted.point];
      this.countBifurcations(accepted);
      this.approach.add(accepted.point.verified, accepted.regularity);
      if (accepted.events.length > 0) this.hasLookedAhead = false;
      const end =
        (this.approach.sharpness > economy.end.sharpness && this.endWithin(economy.end.precision)) ||
        (this.mayLookAhead && leadsToLastStretch(accepted) && this.endAhead());
      if (end) return yield* this.ending(end);
      yield* this.watchForTouch(accepted);
      yield* this.watchEllipticity(accepted);
    }
    this.lose(new NoSolution("unresolved", `it has not left the range after ${STEP.mostSteps} steps`));
  }

  /** Where grids are dear, a step that they can't resolve is not worth many more tries. */
  private endAfter({ kind }: NoSolution): End | undefined {
    const { approach, economy, path } = this;
    if (path.problem.discretisation.policy.areGridsCheap) return undefined;
    if (approach.sharpness > END.tryAcross) return this.endWithin(economy.end.leastPrecision);
    return kind === "imprecise" && approach.sharpness > END.apart ? this.endAhead() : undefined;
  }

  private get mayLookAhead(): boolean {
    const { problem, isSearch, skipsCrossings } = this.path;
    return !(
      problem.discretisation.policy.areGridsCheap ||
      isSearch ||
      skipsCrossings ||
      this.hasLookedAhead
    );
  }

  /** Walks the last stretch, and leaves all as it was if that leads to anything but an end. */
  private endAhead(): End | undefined {
    if (!this.mayLookAhead) return undefined;
    this.hasLookedAhead = true;
    const ahead = new Continuation(lastStretchOf(this.path), this.point, false, this.size);
    ahead.approach = this.approach.copy();
    const end = endAmong(ahead.findings());
    return end && { ...end, verified: this.point.verified };
  }

  private isCreeping({ distance }: Accepted): boolean {
    const isSearchAtEnd = this.path.isSearch && this.approach.sharpness > this.economy.end.sharpness;
    return distance < (isSearchAtEnd ? STEP.imprecise : CROSSING.resolution);
  }

  /** Shortens the step until it is accepted. */
  private advance(step: Step): Accepted | End | NoSolution {
    const { solver } = this.path;
    const [bound, toBound] = [boundAhead(step), distanceToBound(step)];
    for (let tries = 0; ; tries++, this.size *= STEP.shrinkage) {
      const work = solver.work;
      if (toBound > 0 && toBound <= STRETCH * this.size) {
        const landed = attempt(() =>
          tryStep(step, (grid) => step.correctAt(bound, toBound, grid), this.approach),
        );
        if (!(landed instanceof NoSolution) && landed.distance < STEP.growth * this.size) return landed;
      }
      const accepted = attempt(() => tryStep(step, (grid) => step.correct(this.size, grid), this.approach));
      if (!(accepted instanceof NoSolution)) {
        if (tries === 0) this.wasted = 0;
        return accepted;
      }
      this.wasted += solver.work - work;
      if (accepted.kind === "diverged") this.ceiling.failedAt(this.size);
      const end = this.endAfter(accepted);
      if (end) return end;
      const isBeyondReach = accepted.kind === "imprecise" && this.size < STEP.imprecise;
      if (
        this.size < STEP.shortest ||
        isBeyondReach ||
        solver.isExhausted ||
        this.wasted > this.economy.allowance
      )
        return accepted;
    }
  }

  /** Equations may degenerate while their solution stays smooth, as algebraic ones do where branches cross. That is no end. */
  private acrossDegeneracy(step: Step, last: Accepted | undefined): Accepted | undefined {
    const { approach, path } = this;
    // With two coordinates, a grid can pass smoothly over a point where the equations lose their ellipticity.
    if (step.start.grid.modes > 1) return undefined;
    if (approach.degeneracy < END.tryAcross) this.beyond = "untried";
    if (
      approach.degeneracy < END.tryAcross ||
      this.beyond === "singular" ||
      !last ||
      last.sharpening < END.apart
    )
      return undefined;
    const { discretisation, kernel, tolerance } = path.problem;
    const errorOf = (solved: Approximation): number => discretisation.assess(solved, () => 0).error;
    const size = Math.min(STEP.longest, (2 * last.distance) / (last.sharpening - 1));
    const across = attempt(() => step.correctOn(step.start.grid, size));
    const isSmooth =
      !(across instanceof NoSolution) &&
      errorOf(across) <= STILL_SMOOTH * Math.max(errorOf(step.start), tolerance);
    if (!isSmooth) this.beyond = "singular";
    if (!isSmooth || approach.sharpeningTo(regularityOf(kernel, across)) < Infinity) return undefined;

    const verified = attempt(() => step.correct(size));
    this.beyond = verified instanceof NoSolution ? "singular" : "smooth";
    const accepted =
      this.beyond === "smooth" && attempt(() => tryStep(step, (grid) => step.correct(size, grid)));
    if (!accepted || accepted instanceof NoSolution) return undefined;
    this.approach = new Approach(path, accepted.point.verified);
    return accepted;
  }

  private countBifurcations({ events }: Accepted): void {
    for (const { kind } of events)
      if (kind === "bifurcation") this.bifurcations.push(this.approach.sharpness);
    const { length } = this.bifurcations;
    const most = CROSSING.mostOnBranch[this.path.problem.kernel.spacetime ? "blackHole" : "plain"];
    if (length >= most)
      this.lose(new NoSolution("unresolved", `it has met ${length} bifurcations, and they may never stop`));
  }

  /** Towards extremality, bifurcations can follow one another without end. */
  private *ending(end: End): Generator<Finding> {
    yield end;
    if (this.bifurcations.some((sharpness) => sharpness > END.crowded)) {
      const place = describePlace(this.path, end.verified);
      yield { kind: "doubt", reason: `bifurcations crowd towards the end, so more may lie beyond ${place}` };
    }
  }

  private endWithin(precision: number): End | undefined {
    return this.beyond === "smooth" ? undefined : this.approach.end(precision);
  }

  /** The events and the points of a step, as far as the range goes. Returns whether the branch has left that. */
  private *findingsWithin(accepted: Accepted): Generator<Finding, boolean> {
    const { path } = this;
    const { step, point, distance, events, doubt } = accepted;
    if (doubt) yield { kind: "doubt", reason: doubt };
    const count = this.chords?.countFor(accepted) ?? 1;
    const between = Array.from({ length: count - 1 }, (_, i) => ((i + 1) * distance) / count)
      .filter((at) => events.every((event) => Math.abs(event.distance - at) > (CLEARANCE * distance) / count))
      .filter((at) => isWithin(path, variedIn(path, step.predict(at))))
      .flatMap((at) => {
        const verified = attempt(() => step.correct(at, point.verified.seed.grid));
        return verified instanceof NoSolution ? [] : { kind: "point" as const, distance: at, verified };
      });
    const all = [...between, ...events, { kind: "point" as const, distance, verified: point.verified }];

    let reached = { distance: 0, verified: this.point.verified };
    for (const found of all.sort((a, b) => a.distance - b.distance)) {
      const value = variedIn(path, found.verified.solution);
      const bound = Math.abs(value - path.from) < Math.abs(value - path.to) ? path.from : path.to;
      const precision =
        found.kind === "point" ? 0 : found.verified.errorEstimate * Math.abs(path.to - path.from);
      const isOnBound = Math.abs(value - bound) <= precision;
      if (!isOnBound && !isWithin(path, value)) {
        // An event that a finer grid puts just before the start of the range is none of the range's.
        if (found.distance <= 0) continue;
        yield { kind: "point", verified: this.onBound(accepted, bound, reached.distance, found.distance) };
        return true;
      }
      yield (reached = found);
      if (isOnBound && found.distance > CROSSING.resolution * distance) return true;
    }
    return false;
  }

  /** The solution exactly on the bound, which the step passes between two distances. */
  private onBound({ step, point }: Accepted, bound: number, inside: number, outside: number): Verified {
    const excess = (at: number): number => variedIn(this.path, step.predict(at)) - bound;
    const [before, after] = [excess(inside), excess(outside)];
    const at =
      before * after < 0 ? rootBetween(excess, [inside, before], [outside, after], STEP.shortest) : inside;
    return step.correctAt(bound, at, point.verified.seed.grid);
  }

  private *watchForTouch({ point, distance, crossings }: Accepted): Generator<Finding> {
    if (crossings.places.length > 0 || this.approach.sharpness > END.tryAcross) this.touch = undefined;
    else if (crossings.ahead * distance < CROSSING.resolution && crossings.fall > STEP.growth)
      this.touch = point.verified;
    else if (this.touch && distance > STEP.growth * CROSSING.resolution) {
      const place = describePlace(this.path, this.touch);
      this.touch = undefined;
      yield { kind: "doubt", reason: `an eigenvalue touches zero near ${place}, or crosses it twice there` };
    }
  }

  private *watchEllipticity({ point, regularity }: Accepted): Generator<Finding> {
    if (regularity.isElliptic || this.wasNotElliptic || this.path.skipsCrossings) return;
    this.wasNotElliptic = true;
    const place = describePlace(this.path, point.verified);
    yield {
      kind: "doubt",
      reason: `at ${place} the equations are not elliptic on the horizon, and bifurcations can't be counted there`,
    };
  }

  private lose(cause: NoSolution): never {
    const place = describePlace(this.path, this.point.verified);
    throw new NoSolution(
      "unresolved",
      `the branch was lost after ${place}, without proof that it ends there: ${cause.message}`,
    );
  }
}
