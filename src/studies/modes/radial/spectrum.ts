/** The counted modes of one system: those that grow, and the damped or the bound ones in order. */
import { add, complex, distance, modulus, type Complex } from "../../../../contract/complex.js";
import { attempt, NoSolution } from "../../../core/no-solution.js";
import type { Counter, Refined, Zero } from "../counted/counter.js";
import { countRings, type Rings } from "../counted/growing.js";
import { boundCell, isCold, leastSlopeOf, MOST_SHORTFALL, Plane } from "../counted/plane.js";
import { Source, type Batches } from "../counted/sources.js";
import { RESOLUTIONS } from "../counted/radial-problem.js";
import type { Cell } from "../counted/zeros.js";
import type { Channel, View } from "./channel.js";
import { NO_TURN } from "./path.js";
import { soundView } from "./views.js";

/** A zero, with what it takes to refine it, name it and follow it. */
export class Root {
  private refined: Refined | undefined;
  private tolerance = Infinity;
  private leader: string | undefined;

  constructor(
    readonly channel: Channel,
    readonly view: View,
    readonly counter: Counter,
    readonly zero: Zero,
  ) {}

  get omega(): Complex {
    return add((this.refined ?? this.zero).omega, this.counter.jost.origin);
  }

  /** What it may still move by. */
  get uncertainty(): number {
    return this.refined?.error ?? ROUGHNESS * RESOLUTIONS[this.zero.level].tail * (1 + modulus(this.omega));
  }

  /** The field that carries most of it. */
  get ledBy(): string {
    return (this.leader ??= this.channel.leaderAt(this.zero.sample));
  }

  refine(tolerance: number): Refined {
    if (this.refined && (this.refined.error <= tolerance || this.tolerance <= tolerance)) return this.refined;
    this.tolerance = tolerance;
    return (this.refined = this.counter.refine(this.zero, tolerance));
  }
}

/** A counted zero is within this many times its level's tails of the truth, unless it is so ill-conditioned that it's deep. */
const ROUGHNESS = 1000;
/** In units of the first row's height. No resolution counts below the last. */
const ROW_BOTTOMS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14];
/** Beside the axis a cold hole is counted down to so many surface gravities. */
const DEEPEST_ON_AXIS = 6;
/** Then the rows keep to the regions that these turns would reach. */
const NARROWER = [1, 0.5, 0.15];
/** Bound states that are nearer to their mass than this share of it are lost in its rounding. */
const LEAST_BINDING = 1e-9;

export class Spectrum {
  readonly plane: Plane;
  readonly rings: Rings;
  /** Those of the rings, without mirror images. */
  readonly inRings: Root[];
  /** Those on which the verdict rests. */
  readonly decisive: Root[];
  /** One for each sheet of the ω plane, in the order of damping. */
  readonly ringing: Source<Root>[];
  /** One for each mass, in the order of frequency. */
  readonly bound: Source<Root>[];
  /** The damped ones are counted where Re ω exceeds this times |Im ω|. */
  leastSlope = 0;
  /** True if the modes that a massive field leads are counted only above its mass. */
  lacksSlowRinging = false;

  constructor(readonly channel: Channel) {
    const view = { turn: NO_TURN, open: 0 };
    this.plane = new Plane(channel.scales);
    const real = channel.counter(view);
    this.rings = countRings(real, this.plane, channel.trivialZeros);
    this.inRings = this.rings.zeros.map((zero) => new Root(channel, view, real, zero)).filter(isOwnImage);
    this.decisive = [
      ...this.inRings,
      ...this.rings.dampedSlowly.map((zero) => new Root(channel, view, real, zero)),
    ];
    const sheets = [...Array(channel.scales.masses.length + 1).keys()].slice(
      channel.hasMasslessWaves ? 0 : 1,
    );
    this.ringing = sheets.map((open) => new Source(this.rows(open)));
    this.bound = channel.scales.masses.map((mass, open) => new Source(this.boundBelow(mass, open)));
  }

  private *rows(open: number): Batches<Root> {
    const { channel, plane } = this;
    const view = soundView(channel, open);
    // Waves of several masses start far out, where any damping beyond the turn magnifies the background's noise.
    const isFragile = channel.isMixed && view.turn.angle < Math.PI / 2 && channel.roughnessOn(view.turn) > 0;
    const angle =
      channel.outer === "flat"
        ? Math.max(0, view.turn.angle - (isFragile ? MOST_SHORTFALL : 0))
        : Math.PI / 2;
    // Below its mass a field rings with a wave number that is all but imaginary, and only a steep turn parts it from others.
    const least = channel.isMixed && open > 0 && angle < Math.PI / 2 ? channel.scales.masses[open - 1] : 0;
    this.lacksSlowRinging ||= least > 0;
    // A mode belongs to the sheet on which it rings and lighter fields radiate, and heavier ones do only if they can.
    const belongs = (root: Root): boolean => {
      if (channel.scales.masses.length === 0) return true;
      const radiating = channel.scales.masses.filter((mass) => mass < root.omega.re).length;
      return open === Math.max(radiating, channel.massIndexOf(root.ledBy) + 1);
    };
    // Near extremality the rows are many surface gravities deep, and beside the axis the horizon's solutions are lost.
    const { surfaceGravity } = channel.scales;
    const narrower = isCold(channel.scales) ? NARROWER.filter((own) => own < angle) : [];
    let angles = [angle, ...narrower];
    for (const [i, bottom] of ROW_BOTTOMS.entries()) {
      const [from, reach] = [ROW_BOTTOMS[i - 1] ?? 0, bottom].map((rows) => rows * plane.rowHeight);
      if (angles.length > 1 && angles[0] === angle && reach > DEEPEST_ON_AXIS * surfaceGravity)
        angles = narrower;
      const rootsWithin = (own: number): Root[] => {
        const cells = plane.row(from, reach, open, own).filter((cell) => cell.some(({ re }) => re > least));
        const inRow = cells.flatMap((cell) => this.rootsIn(cell, view));
        return i === 0 && open === 0 ? [...this.nearOrigin(view, own), ...inRow] : inRow;
      };
      let roots = attempt(() => rootsWithin(angles[0]));
      while (roots instanceof NoSolution) {
        if (angles.length === 1) throw roots;
        angles = angles.slice(1);
        roots = attempt(() => rootsWithin(angles[0]));
      }
      this.leastSlope = Math.max(this.leastSlope, leastSlopeOf(angles[0]));
      // A massive field by itself has no cut at ω = 0, and a mode that has ceased to grow lies just below.
      const isFirst = i === 0 && open === 1 && !channel.hasMasslessWaves;
      const slow = isFirst ? this.nearOrigin({ turn: NO_TURN, open: 0 }, Math.PI / 2) : [];
      yield { items: [...slow, ...roots.filter(belongs)].filter(isOwnImage), reach };
    }
  }

  private *boundBelow(mass: number, open: number): Batches<Root> {
    const { channel } = this;
    // A lighter field radiates, and its damped waves need a turn.
    const { turn } = channel.hasMasslessWaves || open > 0 ? soundView(channel, open) : { turn: NO_TURN };
    const view = { turn, open, origin: complex(mass) };
    const isBound = (root: Root): boolean => channel.massIndexOf(root.ledBy) === open;
    for (let k = 0; 2 ** -k > LEAST_BINDING; k++) {
      const cell = boundCell(mass, k);
      yield { items: this.rootsIn(cell, view).filter(isBound), reach: mass + cell[1].re };
    }
  }

  private nearOrigin(view: View, angle: number): Root[] {
    const {
      plane,
      rings: { radii },
    } = this;
    return radii.flatMap(({ radius, level }, i) =>
      radius < plane.radius(0)
        ? this.rootsIn(plane.dampedRing(radius, radii[i + 1].radius, angle), view, level)
        : [],
    );
  }

  private rootsIn(cell: Cell, turned: View, level = 0): Root[] {
    const { channel } = this;
    // A turn only harms a bound field, and is spared where the waves that radiate are damped little.
    const isShallow = cell.every(({ re, im }) => re + (turned.origin?.re ?? 0) > -im * leastSlopeOf(0));
    const view =
      isShallow && turned.open === 0 && channel.massive.length > 0 ? { ...turned, turn: NO_TURN } : turned;
    const counter = channel.counter(view);
    return counter.zerosIn(cell, level).map((zero) => new Root(channel, view, counter, zero));
  }
}

/** Of a growing mode and its mirror image −ω*, the one on the right. Beyond the branch cut there is no mode. */
function isOwnImage(root: Root, _: number, all: Root[]): boolean {
  const { omega, uncertainty } = root;
  if (omega.re > uncertainty) return true;
  if (omega.im < 0) return omega.re > -uncertainty && root.refine(0).omega.re > -root.uncertainty;
  const image = complex(-omega.re, omega.im);
  return (
    omega.re > -uncertainty ||
    !all.some((other) => other !== root && distance(other.omega, image) < -omega.re)
  );
}
