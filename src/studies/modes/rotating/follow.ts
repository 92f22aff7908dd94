/** Follows a mode along a path of black holes, in steps that are too short for it to become its neighbour. */
import { complex, distance, type Complex } from "../../../../contract/complex.js";
import { NoSolution } from "../../../core/no-solution.js";
import { PathFollower } from "../../../core/path-follower.js";
import { PROGRESS, refineUntil } from "../../../core/refinement.js";
import { finer, restretched } from "./adapt.js";
import { carried, overlap, type Design } from "./basis.js";
import { uncertaintyOf, type PerturbedHole, type Refined } from "./hole.js";
import type { Path } from "./path.js";
import { excessOf, startAt } from "./start.js";
import { LARGEST_MISS, UNKNOWNS } from "./thresholds.js";

/** The vectors of modes with other harmonics, or led by other fields, overlap far less. */
const LEAST_OVERLAP = 0.95;

/** A massive field's mode that meets the real axis below the mass is no mode beyond there. */
export class Vanished extends NoSolution {}

const TOO_FAR = "it can't be told from its neighbours";
const TOO_FINE = "the grids don't resolve it";

/** The mode that continues `last` near the predicted ω, in a basis just fine enough; or else what is in the way. */
function continued(hole: PerturbedHole, last: Refined, omega: Complex): Refined | string {
  const aim = hole.aimedAt(last.basis, omega);
  const allowed = LARGEST_MISS * hole.spacingAt({ ...last.basis, omega });
  const solved = (changes: Partial<Design>): Refined => {
    const mode = hole.refine({ ...last, omega }, { ...aim, ...changes });
    // In too coarse a basis an overtone slides to where the residual is merely least, and there it seems insensitive.
    return { ...mode, sensitivity: Math.max(mode.sensitivity, last.sensitivity / 2) };
  };
  const mayBeSame = (mode: Refined): boolean =>
    overlap(mode.vector, carried(last.vector, last.basis, mode.basis)) > LEAST_OVERLAP &&
    distance(mode.omega, omega) - uncertaintyOf(mode) < allowed;

  let trouble = TOO_FAR;
  const { last: mode, isConverged } = refineUntil(solved({}), {
    missOf: (level) => excessOf(level, hole),
    // The first finer basis grows in one direction alone, which may be the wrong one.
    isProgress: (level, history) => history.rounds === 0 || level.residual < PROGRESS * history.last.residual,
    mostIdle: 0,
    finer(level, { rounds }) {
      if (!mayBeSame(level)) return undefined;
      // With some reserve, so that the basis lasts for some steps.
      const gain = 3 * excessOf(level, hole);
      const resolution = finer(hole, level, { gain, bothWays: rounds > 0, mostUnknowns: UNKNOWNS.cheap });
      if (!resolution) trouble = TOO_FINE;
      return resolution && solved(resolution);
    },
  });
  if (!(isConverged && mayBeSame(mode) && distance(mode.omega, omega) < allowed)) return trouble;
  return mode.basis.radial > last.basis.radial ? restretched(hole, mode) : mode;
}

const crossesCut = (before: Complex, after: Complex): boolean => after.im < 0 && before.re * after.re < 0;

/** The mode at the path's end, in a coarse basis. Throws NoSolution where it is lost. */
export function followed(
  path: Path,
  start: Refined,
  onStep?: (place: string, mode: Refined) => void,
): Refined {
  const control = { length: path.steps, first: 1, shortest: 1 / 256, shrinkage: 1 / 2 };
  const follower = new PathFollower<Refined, string>(start, control);
  for (const at of follower) {
    const hole = path.holeAt(at);
    const [re, im] = follower.predict(at, ({ omega }) => [omega.re, omega.im]);
    const omega = complex(re, im);
    const { last } = follower;
    const { family, reach, waveNumber } = last.point.basis;
    if (!family.isTilted && hole.needsTilt(family.field, omega))
      last.point = startAt(path.holeAt(last.at), { ...family, isTilted: true }, last.point.omega, reach);
    if (family.isTilted && crossesCut(waveNumber, hole.waveNumberOf(family, omega, waveNumber))) {
      if (follower.size < 1 / 8)
        throw new Vanished("unresolved", `its damping vanishes below the mass, near ${path.placeAt(at)}`);
      follower.refuse(TOO_FAR);
      continue;
    }
    const mode = continued(hole, last.point, omega);
    if (typeof mode === "string") {
      follower.refuse(mode, mode === TOO_FINE ? 0 : undefined);
      continue;
    }
    // Steps end on the halves and quarters of the path's own, whose holes all modes share.
    const longer = 2 * follower.size;
    follower.accept(mode, { nextSize: longer <= 1 && at % longer === 0 ? longer : follower.size });
    onStep?.(path.placeAt(at), mode);
  }
  if (follower.hasArrived) return follower.last.point;
  throw new NoSolution("unresolved", `${follower.failure} beyond ${path.placeAt(follower.last.at)}`);
}
