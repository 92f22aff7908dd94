/** Finds the solutions that an end allows, as those that are smooth on an element at or towards it. */
import { complex, modulus, type Complex } from "../../../../contract/complex.js";
import { NoSolution } from "../../../core/no-solution.js";
import { refineUntil } from "../../../core/refinement.js";
import { complexMatrix, matrixFrom, type ComplexMatrix } from "../complex/matrix.js";
import type { Conditions, Element } from "./element.js";
import { balanced, identity, orthonormalise, sideBySide, weighted } from "./frames.js";
import { LOUDEST_NOISE, NO_RATE, type Family, type HalfPath, type Step } from "./half-path.js";
import type { Rate, Resolution, Waves } from "./radial-problem.js";

interface Start {
  edge: number;
  step: Step;
  /** The share of the solutions that its error will have in the middle. */
  error: number;
}

/** Of a start that stops short of the end. Over it a wave that comes in turns too often for any polynomial of ours. */
const START_WIDTH = 1.5;
/** How much further towards its end a start may move. Beyond that the distance from the end is lost in rounding. */
const FURTHEST = 18;
/** A start with a larger error has not found the wave at all. */
const ROUGHEST_START = 1e-4;
/** The volume that the waves of two masses must span together, if each is orthonormal. */
const LEAST_INDEPENDENCE = 1e-3;

/** Weights that no family of solutions has a reason to be orthogonal to. */
const arbitrary = (rows: number, columns: number): ComplexMatrix =>
  matrixFrom(rows, columns, (i, j) =>
    complex(Math.sin(1 + 2.3 * i * (j + 1) + j), Math.cos(1.7 * i * i + 3.1 * j * (i + 1))),
  );

export class Starter {
  /** How far towards its end a start had to move for each size of ω, and the error that was left. */
  private readonly starts = new Map<string, { move: number; error: number }>();

  constructor(private readonly half: HalfPath) {}

  /** The residual that is left if so many solutions are asked of an element. It is small only if it has them. */
  misfit(omega: Complex, resolution: Resolution, [far, near]: number[], count: number): number {
    const element = this.half.elementOf(far, near, resolution);
    return this.half.solve(element, this.freeConditions(element, count), { omega, rate: () => NO_RATE })
      .error;
  }

  /** The nearest start to the middle that is good enough, or else the best. The `later` ones move with it. */
  start(omega: Complex, resolution: Resolution, [first, ...later]: Waves[], leastMove: number): Start {
    const { from = 0, waveZone = 0 } = first;
    const stopsShort = first.from !== undefined;
    const tail = stopsShort ? (resolution.startTail ?? resolution.tail) : resolution.tail;
    const at = (edge: number): Start => {
      const starts = [first, ...later].map((waves) => {
        const own = edge - from + (waves.from ?? 0);
        const step = this.startAt(omega, resolution, waves, own);
        // What it has of the incoming wave shrinks or grows on the way in.
        const share = Math.exp(-(waves.dominance?.(own) ?? 0));
        return {
          edge,
          step,
          error: stopsShort && !(step.error < ROUGHEST_START) ? Infinity : step.error * share,
        };
      });
      return { ...starts[0], error: Math.max(...starts.map(({ error }) => error)) };
    };
    const key = `${resolution.level} ${tail} ${Math.round(Math.log(modulus(omega)))}`;
    const known = this.starts.get(key) ?? { move: 0, error: 0 };
    const { best } = refineUntil(at(from + Math.max(leastMove, known.move)), {
      missOf: ({ error }) => error / Math.max(tail, Math.min(LOUDEST_NOISE, 10 * known.error)),
      finer({ edge }, { idle, best: { error } }) {
        if (idle > 0 && edge < waveZone) return at(waveZone);
        const isNoUse =
          idle > 0 && (stopsShort ? error < Infinity : error < LOUDEST_NOISE && edge > waveZone);
        return isNoUse || edge >= from + FURTHEST ? undefined : at(edge + 1);
      },
    });
    if (!(best.error < (stopsShort ? Infinity : Math.max(LOUDEST_NOISE, tail))))
      throw new NoSolution(
        "unresolved",
        `no smooth solution leaves through the ${this.half.side < 0 ? "inner" : "outer"} end`,
      );
    // How far a start that stops short must move depends on more than the size of ω.
    const error = best.error > tail ? best.error : 0;
    if (!stopsShort && (best.edge > Math.max(leastMove, known.move) || error > known.error))
      this.starts.set(key, { move: best.edge > leastMove ? best.edge : known.move, error });
    return best;
  }

  /** At one edge, apart from the `others` that have come there. */
  startAt(omega: Complex, resolution: Resolution, waves: Waves, edge: number, others?: Family): Step {
    const element = this.half.elementOf(
      waves.from === undefined ? Infinity : edge + START_WIDTH,
      edge,
      resolution,
    );
    const rate = (sigma: number): Rate => waves.rate?.(sigma) ?? NO_RATE;
    const pulledBy = (pull?: Float64Array): Step =>
      this.half.solve(element, this.freeConditions(element, waves.count, pull), { omega, rate });
    const free = pulledBy();
    if (!others) return free;
    const [own, avoided] = [free, others].map(({ jets }) => balanced(jets, others.steepness));
    orthonormalise(own);
    if (orthonormalise(sideBySide(own.rows, [avoided.data, own.data])) > Math.log(LEAST_INDEPENDENCE))
      return free;
    // Waves of two masses are both smooth here. A slight pull keeps these from being the others over again.
    return pulledBy(
      weighted(balanced(avoided, others.steepness), resolution.tail * resolution.size ** 2).data,
    );
  }

  private freeConditions(
    { near }: Element,
    count: number,
    further: Float64Array = new Float64Array(0),
  ): Conditions {
    const rows = 2 * this.half.problem.columns;
    const weights = sideBySide(rows, [arbitrary(rows, count).data, further]);
    return {
      edge: near,
      weights,
      targets: identity(weights.columns, count),
      changes: complexMatrix(weights.columns, count),
    };
  }
}
