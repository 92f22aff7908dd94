/** Refines a mode of a rotating hole, and bounds its error. */
import { distance, modulus } from "../../../../contract/complex.js";
import { brief, NoSolution } from "../../../core/no-solution.js";
import { PROGRESS, refineUntil } from "../../../core/refinement.js";
import { decaysOf, finer, restretched } from "./adapt.js";
import { unknownsIn, type Resolution } from "./basis.js";
import { uncertaintyOf, type PerturbedHole, type Refined } from "./hole.js";
import { LARGEST_ERROR, LARGEST_MISS, TOLERATED_MISS, UNKNOWNS } from "./thresholds.js";

interface Level {
  mode: Refined;
  /** The same in the basis before. */
  coarser: Refined;
  error: number;
}

/** Its error has the change from the coarser basis, the residual of all the equations, and the background's share. */
export interface Confirmed extends Level {
  /** The coarser one on a rough background. */
  rough: Refined;
}

/** The first basis that is compared with a finer one. A fundamental mode is good to about 1e-6 in it. */
const FIRST: Resolution = { radial: 13, reach: 6 };

/** A singularity between the contour and the real axis would change the mode, and yet it would converge. */
export function requireAgreementWithRealAxis(hole: PerturbedHole, mode: Refined): void {
  // On the real axis a massive field has no damped modes, and a contour that turns less stands in.
  const turn = mode.basis.family.isTilted ? 0.8 * mode.basis.turn : 0;
  if (turn === mode.basis.turn) return;
  const other = hole.refine(mode, { turn }, uncertaintyOf(mode));
  const sensitivity = Math.max(other.sensitivity, mode.sensitivity);
  const allowance = uncertaintyOf(mode) + uncertaintyOf({ ...other, sensitivity });
  if (distance(other.omega, mode.omega) > TOLERATED_MISS * allowance)
    throw new NoSolution("unresolved", "its equations are singular too near to the real radii");
}

/** What the finer of two may still be off by. Where the residual falls slowly, that is more than their difference. */
function levelOf(coarser: Refined, mode: Refined): Level {
  const ratio = Math.min(PROGRESS, mode.residual / coarser.residual);
  const error = distance(mode.omega, coarser.omega) / (1 - ratio) + mode.residual + mode.lastStep;
  return { mode, coarser, error };
}

function finerFor(hole: PerturbedHole, mode: Refined, aim: number, most: number): Resolution | undefined {
  // The error of ω is usually a twentieth of its uncertainty, and the residual may take a third of the aim.
  const expected = Math.max(mode.residual, uncertaintyOf(mode) / 20);
  return finer(hole, mode, { gain: Math.max(2, (3 * expected) / aim), bothWays: true, mostUnknowns: most });
}

/** As good as `wished`, or else as good as it gets. Throws NoSolution if the finer bases don't bear the mode out. */
export function confirmed(
  hole: PerturbedHole,
  coarse: Refined,
  wished: number,
  onBasis?: (unknowns: number) => void,
): Confirmed {
  const spacing = hole.spacingAt({ ...coarse.basis, omega: coarse.omega });
  const aim = Math.min(wished, (LARGEST_ERROR * spacing) / TOLERATED_MISS);
  const enough = aim / 100;
  const radial = Math.max(coarse.basis.radial, FIRST.radial);
  const reach = Math.max(coarse.basis.reach, FIRST.reach);
  let first = hole.refine(coarse, { ...hole.aimedAt(coarse.basis, coarse.omega), radial, reach }, enough);
  if (decaysOf(first).radial.omitted > TOLERATED_MISS * aim) first = restretched(hole, first, enough);
  requireAgreementWithRealAxis(hole, first);

  const { best, last } = refineUntil<Level>(
    { mode: first, coarser: first, error: Infinity },
    {
      missOf: ({ error }) => error / aim,
      isProgress: ({ mode, coarser }) => mode.residual < PROGRESS * coarser.residual,
      mostIdle: 0,
      finer({ mode }, { best: { error } }) {
        const tolerated = TOLERATED_MISS * aim;
        const resolution =
          finerFor(hole, mode, aim, UNKNOWNS.cheap) ??
          (error > tolerated ? finerFor(hole, mode, tolerated, UNKNOWNS.most) : undefined);
        if (!resolution) return undefined;
        onBasis?.(unknownsIn(hole.basis({ ...mode.basis, ...resolution })));
        return levelOf(mode, hole.refine(mode, resolution, enough));
      },
    },
  );
  const { omega } = best.mode;
  const rough = hole.roughened(best.coarser, enough);
  const ofBackground =
    distance(rough.omega, best.coarser.omega) + hole.solution.errorEstimate * Math.max(1, modulus(omega));
  // If a finer basis is no better, the best one's small difference may have been chance.
  const error = Math.max(best.error, distance(last.mode.omega, omega)) + ofBackground;
  if (error < LARGEST_ERROR * spacing && distance(omega, coarse.omega) < LARGEST_MISS * spacing)
    return { ...best, error, rough };
  const left = Number.isFinite(error)
    ? `: they leave an error of ${brief(error / hole.equations.size, 2)}`
    : "";
  throw new NoSolution("unresolved", `finer grids don't confirm it${left}`);
}
