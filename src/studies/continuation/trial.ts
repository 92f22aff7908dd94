/** Tries one step: accepts it with its events, or throws NoSolution with the reason to take a shorter one. */
import type { Grid } from "../../core/grids/grid.js";
import { MANY_UNKNOWNS } from "../../core/grids/hold.js";
import { transfer } from "../../core/grids/transfer.js";
import { attempt, brief, NoSolution } from "../../core/no-solution.js";
import { MARGIN, NEGLIGIBLE } from "../../core/precision.js";
import { refineUntil } from "../../core/refinement.js";
import type { Verified } from "../../core/solver/verify.js";
import { crossingsOver, type Crossings } from "./crossings.js";
import type { Approach } from "./ends.js";
import { eventsWithin, mayFoldTwice, type SpecialPoint } from "./events.js";
import type { Path } from "./path.js";
import { regularityOf, type Regularity } from "./singularity.js";
import { variedIn, type PathPoint, type Step } from "./step.js";
import { CROSSING, END, STEP } from "./thresholds.js";
import { holdsModes } from "./waves.js";

export interface Accepted {
  step: Step;
  point: PathPoint;
  distance: number;
  turn: number;
  regularity: Regularity;
  sharpening: number;
  crossings: Crossings;
  events: SpecialPoint[];
  /** What was seen within the step and could not be located. */
  caveat?: string;
}

const UNCOUNTED: Crossings = { places: [], modes: [], spread: 0, fall: 1, ahead: Infinity };

export type Corrector = (grid: Grid) => Verified;

export const describePlace = (path: Path, verified: Verified): string =>
  `${path.problem.kernel.parameters[path.parameter].name} = ${brief(variedIn(path, verified.solution), 6)}`;

function refuseIf(isBad: boolean, reason: string): void {
  if (isBad) throw new NoSolution("unresolved", reason);
}

/** Corrects on a grid that also holds the modes. */
export function correctForModes(
  { solver, problem, skipsCrossings }: Path,
  correct: Corrector,
  first: Grid,
): Verified {
  const verified = correct(first);
  if (skipsCrossings) return verified;
  const { last, isConverged } = refineUntil(verified.seed, {
    missOf: (seed) => (holdsModes(problem.kernel, seed) ? 0 : Infinity),
    finer(seed) {
      const finer = solver.finer(problem, seed.grid);
      return finer.size > Math.min(MANY_UNKNOWNS, problem.discretisation.largestSize(finer) / 2)
        ? undefined
        : transfer(seed, finer);
    },
  });
  refuseIf(!isConverged, "its modes oscillate too fast for any grid, so a bifurcation could be missed");
  return last === verified.seed ? verified : correct(last.grid);
}

/** Without an `approach`, the solution may sharpen as it will. */
export function tryStep(step: Step, correct: Corrector, approach?: Approach): Accepted {
  const { path } = step;
  step.endsAt(undefined);
  const verified = correctForModes(path, correct, step.start.grid);
  const distance = step.distanceTo(verified.seed);
  const regularity = regularityOf(path.problem.kernel, verified.solution);
  const sharpening = approach?.sharpeningTo(regularity) ?? 1;
  refuseIf(!(sharpening <= END.mostSharpening), "it turns singular too abruptly");

  const system = step.linearisedAt(verified.seed);
  const point = { verified, tangent: step.tangentOf(system) };
  const turns = step.turnsTo(point);
  // Over a very short step the chord's direction is mostly the corrector's error.
  const turn = distance < CROSSING.resolution / MARGIN ? turns.tangent : Math.max(turns.tangent, turns.chord);
  refuseIf(!(turn <= STEP.mostTurn && distance > 0), "it turns too abruptly");

  const isOnward = step.slopeOf(step.direction) * step.slopeOf(point.tangent) > 0;
  const crossings =
    (path.skipsCrossings || !regularity.isElliptic) && isOnward ? UNCOUNTED : crossingsOver(step, system);
  const canShorten = distance > CROSSING.resolution;
  if (canShorten) {
    // An eigenvalue that has fallen so far is too near zero for its sign to hold on another grid.
    refuseIf(crossings.fall > MARGIN, "the step ends next to a bifurcation");
    refuseIf(crossings.spread > NEGLIGIBLE, "several eigenvalues cross within the step");
    refuseIf(mayFoldTwice(step, point, distance), "it may fold twice within the step");
  }

  step.endsAt(point);
  const accepted = { step, point, distance, turn, regularity, sharpening, crossings };
  const events = attempt(() => eventsWithin(step, point, crossings, distance));
  const near = `near ${describePlace(path, verified)}`;
  if (events instanceof NoSolution) {
    if (canShorten) throw events;
    const kind = crossings.places.length > 0 ? "an eigenvalue crosses zero" : "the branch turns round";
    return {
      ...accepted,
      events: [],
      caveat: `${kind} ${near}, and that could not be located: ${events.message}`,
    };
  }
  const isUncounted = crossings.places.length === CROSSING.mostCounted && crossings.spread > NEGLIGIBLE;
  return {
    ...accepted,
    events,
    caveat: isUncounted ? `more eigenvalues cross zero ${near} than can be told apart` : undefined,
  };
}
