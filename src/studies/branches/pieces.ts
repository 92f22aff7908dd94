/**
 * The parts of a diagram that depend on no other: all that leaves one bifurcation, and one existence line. Each is worked
 * out from plain data by a solver of its own, so that it is the same on any thread, and after an interrupt.
 */
import { digestOf } from "../../core/digest.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import type { Verified } from "../../core/solver/verify.js";
import {
  followHalf,
  halvesOrCaveat,
  type Event,
  type Followed,
  type Watcher,
} from "../continuation/curve.js";
import type { SpecialPoint } from "../continuation/events.js";
import type { Path } from "../continuation/path.js";
import { halvesAlong } from "../continuation/switching.js";
import type { ParameterRange } from "../range.js";
import { traceLine, type Line, type Plane } from "./existence-line.js";
import { fromPlainData, toPlainData, type PlainData } from "./plain-data.js";

export type Piece =
  | {
      kind: "branches";
      parameters: number[];
      range: ParameterRange;
      bifurcation: SpecialPoint;
      isDrawn: boolean;
    }
  | { kind: "line"; event: Event; beside: Verified; axis: number };

/** The branches that leave a bifurcation. */
export interface Offshoots {
  branches: Followed[];
  caveats: string[];
}

/** Work that asks for the first of some pieces, and may ask for the others later. */
export type Exploration<Result> = Generator<Piece[], Result, Offshoots | Line>;

/** At the stem of a pitchfork, a branch goes on as its own mirror image. */
function turnsIntoMirrorImage(path: Path, event: SpecialPoint): boolean {
  if (event.kind !== "bifurcation" || !event.isTurn) return false;
  const halves = attempt(() => halvesAlong(path, event, event.tangent));
  return !(halves instanceof NoSolution) && halves.length === 1;
}

export const stoppingAtMirror = (path: Path, watcher: Watcher): Watcher => ({
  ...watcher,
  stopsAt: (event) => turnsIntoMirrorImage(path, event),
});

function offshootsOf(path: Path, bifurcation: SpecialPoint, watcherOf: () => Watcher): Offshoots {
  const [branches, caveats]: [Followed[], string[]] = [[], []];
  for (const half of halvesOrCaveat(path, bifurcation, caveats)) {
    const branch = followHalf(path, bifurcation, half, stoppingAtMirror(path, watcherOf()));
    branches.push(branch);
    // It has come back along the other half.
    if (bifurcation.modes.length === 1 && branch.isClosed) break;
  }
  return { branches, caveats };
}

/** `watcherOf` is called as each drawn branch begins. */
export function workOut(
  plane: Plane,
  data: PlainData,
  watcherOf = (): Watcher => ({ isDrawn: true }),
): PlainData {
  const piece = fromPlainData<Piece>(plane.problem.kernel, data);
  const solver = new NewtonSolver(plane.solver.report);
  if (piece.kind === "line")
    return toPlainData(traceLine({ ...plane, solver }, piece.event, piece.beside, piece.axis));
  const path = { solver, problem: { ...plane.problem, parameters: piece.parameters }, ...piece.range };
  return toPlainData(offshootsOf(path, piece.bifurcation, piece.isDrawn ? watcherOf : () => ({})));
}

/** Tells it from every other piece of one diagram. */
export function keyOf(piece: Piece): string {
  const [{ solution }, where] =
    piece.kind === "line"
      ? [piece.event.verified, piece.axis]
      : [piece.bifurcation.verified, piece.range.parameter];
  return `${piece.kind} ${where} ${digestOf(solution.values.join())}`;
}
