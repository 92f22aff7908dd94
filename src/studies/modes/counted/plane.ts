/**
 * The cells in which modes are counted. They keep to Re ω ≥ 0 but for a margin, since each mode has the mirror image −ω*.
 *
 * Rings about the branch point ω = 0 hold what grows. Below their lower edge, rows hold the damped modes in order.
 */
import { complex, scaled, type Complex } from "../../../../contract/complex.js";
import type { Cell } from "./zeros.js";

export interface Scales {
  l: number;
  /** The light ring's frequency. Overtones are about that far apart. */
  spacing: number;
  surfaceGravity: number;
  /** The root of the greatest height or depth of any potential. */
  peak: number;
  /** Of the massive fields, rising. Each is a branch point. */
  masses: number[];
}

/** Whether overtones lie further apart than the horizon's poles, by this factor. */
const COLD = 1.5;
export const isCold = ({ spacing, surfaceGravity }: Scales): boolean => spacing > COLD * surfaceGravity;

/** From one ring to the next. */
export const RING_RATIO = 4;
/** The rings reach this many times the potential's `peak`, and the rows so many. No potential binds or reflects there. */
const [GROWING_REACH, DAMPED_REACH] = [3, 2];
/** The rings run on past the imaginary axis, where growing modes lie as a rule, and are cut in two. In radians. */
const [MIDDLE_ANGLE, LAST_ANGLE] = [0.95, 2];
/** The rows keep to Re ω > |Im ω| / 32 at most, since the negative imaginary axis is a branch cut, and has the horizon's poles. */
const LEAST_SLOPE = 1 / 32;
/** By this angle a wave may be damped more steeply than the path is turned, and still be told from the incoming one. */
export const MOST_SHORTFALL = 0.3;
/** Only near ω = 0, above those poles, do cells run on over the cut to this angle, where slow modes lie. */
const BEYOND_CUT = -1.8;
/** A wave that is damped more steeply than its path turns is found there only well within ring 0, on a turn of at least this. */
const LEAST_TURN = 0.6;
/** The lists keep this share of a mass away from it, and with a mass the rings begin at this angle above the real axis. */
export const MASS_MARGIN = 0.02;
/** Ring 0 ends at this share of the least mass at most, clear of its branch point. */
const BELOW_MASS = 1 / 4;

/** The least Re ω / |Im ω| that is covered on a path that turns by this angle. */
export const leastSlopeOf = (turn: number): number =>
  Math.max(LEAST_SLOPE, 1 / Math.tan(turn + MOST_SHORTFALL));

const polar = (radius: number, angle: number): Complex =>
  complex(radius * Math.cos(angle), radius * Math.sin(angle));

export class Plane {
  /** The height of the first row. It is no multiple of the spacing, lest an overtone lie on an edge. */
  readonly rowHeight: number;
  /** The outermost ring that is always counted. */
  readonly lastRing: number;
  /** The radius of ring 0, within which the first row is made of rings too. */
  private readonly apex: number;

  constructor(private readonly scales: Scales) {
    const { spacing, surfaceGravity, peak, masses } = scales;
    this.rowHeight = 1.03 * spacing;
    this.apex = Math.min(
      0.8 * this.rowHeight,
      0.7 * surfaceGravity,
      ...masses.map((mass) => BELOW_MASS * mass),
    );
    this.lastRing = Math.ceil(Math.log((GROWING_REACH * peak) / this.apex) / Math.log(RING_RATIO)) - 1;
  }

  /** Ring k spans the radii k and k + 1. */
  radius(k: number): number {
    return this.apex * RING_RATIO ** k;
  }

  /** The two cells between two radii that hold what grows. */
  ring(inner: number, outer: number): Cell[] {
    const [a, b] = [inner, outer].map((radius) => [
      this.edgeAt(radius),
      polar(radius, MIDDLE_ANGLE),
      polar(radius, LAST_ANGLE),
    ]);
    return [0, 1].map((i) => [a[i], b[i], b[i + 1], a[i + 1]]);
  }

  /** The damped part of a ring within the apex. */
  dampedRing(inner: number, outer: number, turn: number): Cell {
    const [a, b] = [inner, outer].map((radius) => [
      polar(radius, this.lastAngleAt(outer, turn)),
      this.edgeAt(radius, true),
    ]);
    return [a[0], b[0], b[1], a[1]];
  }

  /** How far a row reaches to the right. */
  private reachOf(depth: number): number {
    return this.radius(
      Math.ceil(Math.log((DAMPED_REACH * this.scales.peak + depth / 2) / this.apex) / Math.log(RING_RATIO)),
    );
  }

  /** The cells between two dampings, on the sheet where the lightest `open` masses radiate and the others are bound. */
  row(top: number, bottom: number, open: number, turn: number): Cell[] {
    const { masses } = this.scales;
    // Where a field radiates there is a cut from ω = 0 to its mass, and there are no rings.
    const [from, to] = [open > 0 && top === 0 ? this.radius(-1) : 0, masses[open] ?? this.reachOf(bottom)];
    const rings = Array.from({ length: this.lastRing + 5 }, (_, k) => this.radius(k));
    const margins = masses.flatMap((mass) => [1 - MASS_MARGIN, 1 + MASS_MARGIN].map((share) => share * mass));
    const inner = [...rings, ...masses, ...(top === 0 ? margins : [])].filter((x) => x > from && x < to);
    const xs = [...new Set([from, ...inner, to])].sort((a, b) => a - b);
    const slope = leastSlopeOf(turn);
    const below = (x: number, depth: number): Complex => complex(Math.max(x, slope * depth), -depth);

    return xs.slice(1).flatMap((right, i): Cell[] => {
      const left = xs[i];
      if (right <= slope * top) return [];
      const base = [below(left, bottom), below(right, bottom)];
      if (top > 0) return [[...base, below(right, top), below(left, top)]];
      // The first cell starts on the chord that bounds the damped rings.
      if (left === 0) return [[...base, this.edgeAt(right, true), this.chordAt(turn)]];
      const near = masses.find((mass) => Math.abs((left + right) / 2 / mass - 1) < MASS_MARGIN);
      if (near !== undefined && MASS_MARGIN * near >= bottom) return [];
      const isRadiating = open > 0 && open === masses.length && left >= (masses.at(-1) ?? 0);
      const topAt = (x: number): Complex =>
        near === undefined ? this.edgeAt(x, !isRadiating) : below(x, MASS_MARGIN * near);
      const lid = [topAt(right), topAt(left)];
      // Beside a bound field's mass only the real path will do, and it reaches no deeper than this.
      const shallow = (0.99 * left) / leastSlopeOf(0);
      const isCut = open < masses.length && shallow < bottom && shallow > -2 * Math.min(lid[0].im, lid[1].im);
      const cut = [below(left, shallow), below(right, shallow)];
      return isCut
        ? [
            [...base, ...cut.toReversed()],
            [...cut, ...lid],
          ]
        : [[...base, ...lid]];
    });
  }

  /**
   * The lower edge of the rings. It dips below the real axis, so that a mode that is trapped for long lies inside and not
   * on it, but by less than the light ring's modes. With masses it rises, since bound states crowd on the axis.
   */
  private edgeAt(x: number, isBelow = this.scales.masses.length === 0): Complex {
    return complex(
      x,
      isBelow ? -Math.min((0.1 * x) / (this.scales.l + 1), this.rowHeight / 8) : MASS_MARGIN * x,
    );
  }

  private lastAngleAt(radius: number, turn: number): number {
    const isReached = turn > Math.PI / 2 - MOST_SHORTFALL || (turn > LEAST_TURN && radius < this.apex);
    return isReached ? BEYOND_CUT : -turn - MOST_SHORTFALL;
  }

  private chordAt(turn: number): Complex {
    const [a, b] = [polar(this.apex, this.lastAngleAt(this.apex, turn)), this.edgeAt(this.apex, true)];
    const [p, q] = [a, b].map(({ re, im }) => re + leastSlopeOf(turn) * im);
    return complex((a.re * q - b.re * p) / (q - p), (a.im * q - b.im * p) / (q - p));
  }
}

/** Bound states lie within this many times their binding energy below the real axis. */
export const MOST_BOUND_DAMPING = 3;

/** Cell k of those that close in on a mass from the left, as seen from it. Each halves the binding energy. */
export function boundCell(mass: number, k: number): Cell {
  const [outer, inner] = [k, k + 1].map((j) => 0.87 * mass * 2 ** -j);
  const ends = (binding: number): Complex[] =>
    [-Math.min(MOST_BOUND_DAMPING, mass / binding - 1), 0.3].map((slope) =>
      scaled(complex(-1, slope), binding),
    );
  return [ends(outer)[0], ...ends(inner), ends(outer)[1]];
}
