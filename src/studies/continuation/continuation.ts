/** Follows one branch by predictor and corrector, until it leaves the range or ends. */
import type { Approximation } from "../../core/grids/grid.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { GROWTH, PathFollower } from "../../core/path-follower.js";
import { MARGIN, NOISE, SKETCH } from "../../core/precision.js";
import type { Verified } from "../../core/solver/verify.js";
import { Chords } from "./chords.js";
import { Approach, type End } from "./ends.js";
import { findingsWithin, type Finding } from "./findings.js";
import { endAmong, lastStretchOf, leadsToLastStretch } from "./last-stretch.js";
import type { Path } from "./path.js";
import { regularityOf } from "./singularity.js";
import { Ceiling, nextStepSize } from "./step-size.js";
import { boundAhead, distanceToBound, Step, type PathPoint } from "./step.js";
import { CROSSING, END, settingsOf, STEP, type Settings } from "./thresholds.js";
import { describePlace, tryStep, type Accepted } from "./trial.js";

export class Continuation {
  private readonly settings: Settings;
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

  private readonly follower: PathFollower<PathPoint, NoSolution>;

  /** If the branch `isDrawn`, points are added between the steps where it bends. */
  constructor(
    private readonly path: Path,
    private readonly first: PathPoint,
    isDrawn: boolean,
    size = STEP.first,
  ) {
    this.settings = settingsOf(path.problem);
    this.ceiling = new Ceiling(this.settings);
    this.approach = new Approach(path, first.verified);
    this.follower = new PathFollower(first, { first: size, shortest: NOISE });
    if (isDrawn) this.chords = new Chords(path, first.verified);
  }

  private get point(): PathPoint {
    return this.follower.last.point;
  }

  /** All that comes after the first point, in order. Throws NoSolution if the branch is lost. */
  *findings(): Generator<Finding> {
    const { path, settings, follower } = this;
    let last: Accepted | undefined;
    let step = new Step(path, this.point.verified.seed, this.point.tangent);
    for (let count = 0, creeping = 0; follower.hasNextStep();) {
      const accepted = (follower.refusals === 0 && this.acrossDegeneracy(step, last)) || this.attempt(step);
      if (accepted instanceof NoSolution) {
        const end = this.endAfter(accepted);
        if (end) return yield* this.ending(end);
        const isHopeless = this.isHopelessAfter(accepted);
        follower.refuse(accepted);
        if (isHopeless) break;
        continue;
      }
      const isOver = yield* findingsWithin(
        accepted,
        this.chords?.countFor(accepted) ?? 1,
        count > 1 ? this.first : undefined,
      );
      if (isOver) return yield* this.watchEllipticity(accepted);

      const { point, distance, events } = accepted;
      this.ceiling.advancedBy(distance);
      follower.accept(point, {
        distance,
        nextSize: nextStepSize(last, accepted, this.ceiling.size, settings),
      });
      last = accepted;
      this.countBifurcations(accepted);
      this.approach.add(point.verified, accepted.regularity);
      if (events.length > 0) this.hasLookedAhead = false;
      const end =
        (this.approach.sharpness > settings.end.sharpness && this.endWithin(settings.end.precision)) ||
        (this.mayLookAhead && leadsToLastStretch(accepted) && this.endAhead());
      if (end) return yield* this.ending(end);
      yield* this.watchForTouch(accepted);
      yield* this.watchEllipticity(accepted);

      if (++count === STEP.mostSteps) this.lose(`it has not left the range after ${count} steps`);
      creeping = this.isCreeping(accepted) ? creeping + 1 : Math.max(0, creeping - 1);
      // A search has no use for the end itself.
      if (creeping > (path.isSearch ? STEP.mostCreeping / 4 : STEP.mostCreeping)) break;
      // Over a short step, the bend is lost in the solutions' errors and would spoil the predictor.
      const behind = distance > SKETCH ? step.start : undefined;
      step = new Step(path, point.verified.seed, point.tangent, behind);
    }
    const end = this.roughEnd();
    yield* this.ending(end ?? this.lose(follower.failure?.message ?? "it allows only the shortest steps"));
  }

  /** Where grids are dear, a step that they can't resolve is not worth many more tries. */
  private endAfter({ kind }: NoSolution): End | undefined {
    const { approach, settings } = this;
    if (!settings.hasLastStretch) return undefined;
    if (approach.sharpness > MARGIN) return this.roughEnd();
    return kind === "imprecise" && approach.sharpness > END.apart ? this.endAhead() : undefined;
  }

  private get mayLookAhead(): boolean {
    const { isSearch, skipsCrossings } = this.path;
    return this.settings.hasLastStretch && !(isSearch || skipsCrossings || this.hasLookedAhead);
  }

  /** Walks the last stretch, and leaves all as it was if that leads to anything but an end. */
  private endAhead(): End | undefined {
    if (!this.mayLookAhead) return undefined;
    this.hasLookedAhead = true;
    const ahead = new Continuation(lastStretchOf(this.path), this.point, false, this.follower.size);
    ahead.approach = this.approach.copy();
    const end = endAmong(ahead.findings());
    return end && { ...end, verified: this.point.verified };
  }

  private isCreeping({ distance }: Accepted): boolean {
    const isSearchAtEnd = this.path.isSearch && this.approach.sharpness > this.settings.end.sharpness;
    return distance < (isSearchAtEnd ? STEP.imprecise : CROSSING.resolution);
  }

  /** Tries the follower's step, or the one onto the bound if that is about as long. */
  private attempt(step: Step): Accepted | NoSolution {
    const { solver } = this.path;
    const { size, refusals } = this.follower;
    const [bound, toBound, work] = [boundAhead(step), distanceToBound(step), solver.work];
    if (toBound > 0 && toBound <= STEP.stretch * size) {
      const landed = attempt(() =>
        tryStep(step, (grid) => step.correctAt(bound, toBound, grid), this.approach),
      );
      if (!(landed instanceof NoSolution) && landed.distance < GROWTH * size) return landed;
    }
    const accepted = attempt(() => tryStep(step, (grid) => step.correct(size, grid), this.approach));
    if (accepted instanceof NoSolution) this.wasted += solver.work - work;
    else if (refusals === 0) this.wasted = 0;
    if (accepted instanceof NoSolution && accepted.kind === "diverged") this.ceiling.failedAt(size);
    return accepted;
  }

  private isHopelessAfter({ kind }: NoSolution): boolean {
    const isBeyondReach = kind === "imprecise" && this.follower.size < STEP.imprecise;
    return isBeyondReach || this.path.solver.isExhausted || this.wasted > STEP.allowance;
  }

  /** Equations may degenerate while their solution stays smooth, as algebraic ones do where branches cross. That is no end. */
  private acrossDegeneracy(step: Step, last: Accepted | undefined): Accepted | undefined {
    const { approach, path } = this;
    // With two coordinates, a grid can pass smoothly over a point where the equations lose their ellipticity.
    if (step.start.grid.modes > 1) return undefined;
    if (approach.degeneracy < MARGIN) this.beyond = "untried";
    if (approach.degeneracy < MARGIN || this.beyond === "singular" || !last || last.sharpening < END.apart)
      return undefined;
    const { discretisation, kernel, tolerance } = path.problem;
    const errorOf = (solved: Approximation): number => discretisation.assess(solved, () => 0).error;
    const size = Math.min(STEP.longest, (2 * last.distance) / (last.sharpening - 1));
    const across = attempt(() => step.correctOn(step.start.grid, size));
    const isSmooth =
      !(across instanceof NoSolution) &&
      errorOf(across) <= MARGIN ** 2 * Math.max(errorOf(step.start), tolerance);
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
    if (length >= this.path.problem.strategy.mostBifurcations)
      this.lose(`it has met ${length} bifurcations, and they may never stop`);
  }

  /** Towards extremality, bifurcations can follow one another without end. */
  private *ending(end: End): Generator<Finding> {
    yield end;
    // A bifurcation at more than one step's sharpening belongs to the approach to the end.
    if (this.bifurcations.some((sharpness) => sharpness > END.mostSharpening)) {
      const place = describePlace(this.path, end.verified);
      yield { kind: "caveat", reason: `bifurcations crowd towards the end, so more may lie beyond ${place}` };
    }
  }

  /** Where the branch is lost, a far rougher place of its end will do. */
  private roughEnd(): End | undefined {
    return this.endWithin(Math.max(CROSSING.resolution, MARGIN ** 2 * this.settings.end.precision));
  }

  private endWithin(precision: number): End | undefined {
    return this.beyond === "smooth" ? undefined : this.approach.end(precision);
  }

  private *watchForTouch({ point, distance, crossings }: Accepted): Generator<Finding> {
    if (crossings.places.length > 0 || this.approach.sharpness > MARGIN) this.touch = undefined;
    else if (crossings.ahead * distance < CROSSING.resolution && crossings.fall > GROWTH)
      this.touch = point.verified;
    else if (this.touch && distance > GROWTH * CROSSING.resolution) {
      const place = describePlace(this.path, this.touch);
      this.touch = undefined;
      yield { kind: "caveat", reason: `an eigenvalue touches zero near ${place}, or crosses it twice there` };
    }
  }

  private *watchEllipticity({ point, regularity }: Accepted): Generator<Finding> {
    if (regularity.isElliptic || this.wasNotElliptic || this.path.skipsCrossings) return;
    this.wasNotElliptic = true;
    const place = describePlace(this.path, point.verified);
    yield {
      kind: "caveat",
      reason: `at ${place} the equations are not elliptic on the horizon, and bifurcations can't be counted there`,
    };
  }

  private lose(cause: string): never {
    const place = describePlace(this.path, this.point.verified);
    throw new NoSolution(
      "unresolved",
      `the branch was lost after ${place}, without proof that it ends there: ${cause}`,
    );
  }
}
