/** Chooses the path for damped modes, and proves that no singularity lies between it and the real axis. */
import { complex, multiply, scaled } from "../../../../contract/complex.js";
import { attempt } from "../../../core/no-solution.js";
import { entryOf, matrixFrom, type ComplexMatrix } from "../complex/matrix.js";
import { angleBetween } from "../counted/frames.js";
import { isCold } from "../counted/plane.js";
import type { Channel, View } from "./channel.js";
import { NO_TURN, placeOn, type Turn } from "./path.js";

/** The best first. Past a right angle every damped wave decays; a late turn passes outside singularities near the hole. */
const TURNS: Turn[] = [
  { angle: 1.7, delay: 2.5 },
  { angle: 1.35, delay: 2.5 },
  { angle: 1, delay: 2.5 },
  { angle: 0.65, delay: 2.5 },
  { angle: 1, delay: 30 },
  { angle: 0.3, delay: 2.5 },
];
/** A nearly extremal horizon is all but as far away as infinity, and wants the same turn. */
const COLD_TURNS: Turn[] = [1.7, 1].map((angle) => ({ angle, delay: 1 }));
/** A field that is bound decays only on the paths that turn by less than this, and so does massive hair, which mixes waves. */
const STEEPEST_BOUND = 1.1;
/** A turn may make the background's last coefficients this large, or so many times those on the real axis. */
const [FINE_BACKGROUND, MOST_ROUGHENING] = [1e-7, 30];
/** Solutions that came by two paths must agree to this angle, or else a singularity lies between the paths. */
const SAME_SOLUTIONS = 1e-6;

/** The solutions of both ends where all paths meet, at one frequency, with their slopes along y. */
function familiesOn(channel: Channel, view: View): ComplexMatrix[] {
  const { l, spacing } = channel.scales;
  const omega = scaled(complex(0.97 * (l + 1), 0.21), spacing);
  const slope = scaled(placeOn(channel.pathOn(view.turn), 0).ofSigma.slope, 1 / (4 * (l + 1)));
  const { families } = channel.counter(view).sampleAt(omega, channel.massive.length > 0 ? 2 : 1);
  return families.map(([{ jets }]) => {
    const { rows, columns, data } = jets;
    return matrixFrom(rows, columns, (i, j) =>
      multiply(entryOf(data, i + j * rows), i < rows / 2 ? complex(1) : slope),
    );
  });
}

/** The best path on which the hole and its waves are those of the real axis, continued. */
export function soundView(channel: Channel, open: number): View {
  if (channel.outer !== "flat") return { turn: NO_TURN, open };
  const real = familiesOn(channel, { turn: NO_TURN, open });
  const roughest = Math.max(FINE_BACKGROUND, MOST_ROUGHENING * channel.roughnessOn(NO_TURN));
  const isSound = (turn: Turn): boolean =>
    (turn.angle < STEEPEST_BOUND ||
      (open === channel.scales.masses.length && (!channel.isMixed || turn.angle > Math.PI / 2))) &&
    channel.roughnessOn(turn) <= roughest &&
    familiesOn(channel, { turn, open }).every(
      (frame, end) => angleBetween(frame, real[end]) < SAME_SOLUTIONS,
    );
  return {
    turn:
      [...(isCold(channel.scales) ? COLD_TURNS : []), ...TURNS].find(
        (turn) => attempt(() => isSound(turn)) === true,
      ) ?? NO_TURN,
    open,
  };
}
