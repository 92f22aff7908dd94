/** One system of a sector, as a problem whose modes can be counted along any path. */
import {
  add,
  complex,
  divide,
  modulus,
  multiply,
  scaled,
  type Complex,
} from "../../../../contract/complex.js";
import { NoSolution } from "../../../core/no-solution.js";
import { entryOf, setEntry } from "../complex/matrix.js";
import { Counter } from "../counted/counter.js";
import { Jost, type Sample } from "../counted/jost.js";
import type { Meter } from "../counted/march.js";
import type { Scales } from "../counted/plane.js";
import { RESOLUTIONS, type RadialPoint, type RadialProblem, type Rate } from "../counted/radial-problem.js";
import { sharesOf } from "../counted/shape.js";
import { outgoingWaves, type FlatEnd } from "../counted/waves.js";
import { slice } from "../linearised/program.js";
import { backgroundAt } from "./background.js";
import { massiveWavesOf, type MassiveWave } from "./far-fields.js";
import type { Hole } from "./hole.js";
import { NO_TURN, placeOn, type Turn } from "./path.js";
import { potentialsOf } from "./potentials.js";
import type { RadialSystem } from "./systems.js";

/** Which path, and which sheet of the ω plane. */
export interface View {
  turn: Turn;
  /** So many of the lightest masses radiate. */
  open: number;
  origin?: Complex;
}

/** The lowest l at which every harmonic exists. Higher ones have as many solutions. */
const GENERIC_DEGREE = 2;
/** A frequency at which nothing is special. */
const GENERIC_OMEGA = complex(0.37, 0.53);
/** A solution that exists leaves a residual between these, and one that doesn't leaves `GAP` times more than the others. */
const [EXACT, MISFIT, GAP] = [1e-14, 1e-8, 100];
/** Masses that agree to this share are one. */
const SAME_MASS = 1e-9;

export class Channel {
  readonly massive: MassiveWave[];
  /** The distinct ones, rising. */
  readonly masses: number[];
  readonly scales: Scales;
  private readonly emptyFrom: number;
  private readonly counters = new Map<string, Counter>();
  private counts: number[] | undefined;

  /** `counts` are those of the solutions that each end allows, if they are known from a neighbouring hole. */
  constructor(
    readonly hole: Hole,
    readonly system: RadialSystem,
    private readonly meter: Meter,
    counts?: number[],
  ) {
    this.counts = counts;
    this.massive = massiveWavesOf(hole.equations, system).sort((a, b) => a.squaredMass - b.squaredMass);
    const all = this.massive.map(({ squaredMass }) => Math.sqrt(squaredMass));
    this.masses = all.filter((mass, i) => !(mass - all[i - 1] < SAME_MASS * mass));
    const { peak, emptyFrom } = potentialsOf(hole, system);
    const { lightRing: spacing, surfaceGravity } = hole;
    this.scales = {
      l: system.l,
      spacing,
      surfaceGravity,
      peak: Math.max(peak, ...this.masses),
      masses: this.masses,
    };
    this.emptyFrom = emptyFrom;
  }

  /** How many solutions the horizon allows, and how many infinity. What gauge freedom is left at l < 2 adds to the first. */
  get solutionCounts(): number[] {
    if (this.counts) return this.counts;
    const { l } = this.system;
    const problem = this.problemOn({ turn: NO_TURN, open: 0 }, Math.min(l, GENERIC_DEGREE));
    const [marcher] = new Jost(problem, this.meter).marchers;
    // The element is short beside the waves of the deepest potential.
    const width = (0.5 * (l + 1) * this.hole.lightRing) / this.scales.peak;
    const misfit = (count: number): number =>
      marcher.misfit(GENERIC_OMEGA, RESOLUTIONS[1], [width, 0], count);
    const waves = this.system.waves.reduce((count, field) => count + this.wavesOf(field), 0);
    const noise = Math.max(EXACT, misfit(2 * waves));
    let gauge = 0;
    while (2 * waves + gauge < 2 * problem.columns && misfit(2 * waves + gauge + 1) < GAP * noise) gauge++;
    if (!(noise < MISFIT) || (gauge > 0 && l >= GENERIC_DEGREE))
      throw new NoSolution(
        "degenerate",
        `the linearised equations have ${gauge > 0 ? "more" : "fewer"} solutions than their fields have waves`,
      );
    return (this.counts = [waves + gauge, waves]);
  }

  /** A massive vector has two in the polar sector. */
  private wavesOf(field: string): number {
    return Math.max(1, this.massive.filter((wave) => wave.field === field).length);
  }

  get hasMasslessWaves(): boolean {
    return this.solutionCounts[1] > this.massive.length;
  }

  /** The index among `masses` of a field's, or −1. */
  massIndexOf(field: string): number {
    const own = this.massive.find((wave) => wave.field === field);
    return own ? this.masses.findLastIndex((mass) => mass <= Math.sqrt(own.squaredMass)) : -1;
  }

  /** The field that carries most of the mode at which this was sampled. */
  leaderAt(sample: Sample): string {
    const { waves, fields } = this.system;
    if (waves.length === 1) return waves[0];
    const owners = [
      ...waves
        .filter((wave) => wave !== "metric")
        .flatMap((wave) => Array<string>(this.wavesOf(wave)).fill(wave)),
      "metric",
    ];
    // What remains is the metric's wave, or else gauge freedom, which any of the functions may show.
    const columnsOf = (owner: string): number[] =>
      fields.flatMap((field, column) => (field === owner || !waves.includes(owner) ? column : []));
    const shares = sharesOf(sample, owners.map(columnsOf));
    const totals = waves.map((wave) =>
      shares.reduce((total, share, i) => total + (owners[i] === wave ? share : 0), 0),
    );
    return waves[totals.indexOf(Math.max(...totals))] ?? waves[0];
  }

  /** The same one each time, with all the elements that it has made. */
  counter(view: View): Counter {
    const { turn, open, origin } = view;
    const key = [turn.angle, turn.delay, open, origin?.re].join();
    const counter =
      this.counters.get(key) ??
      new Counter(
        new Jost(this.problemOn(view, this.system.l), this.meter, origin),
        turn !== NO_TURN && this.masses.length + Number(this.hasMasslessWaves) > 1 ? 1 : 0,
      );
    this.counters.set(key, counter);
    return counter;
  }

  private problemOn({ turn, open, origin }: View, l: number): RadialProblem {
    const { hole, system } = this;
    const { path, backgroundAt: seriesAt } = hole.along(turn);
    const { equations } = hole;
    const { size } = equations;
    const program = slice(
      equations.kernel.coefficients,
      system.terms.map(({ index }) => index),
    );
    // ∂τ = −iω
    const timeFactors = [complex(1), complex(0, -1 / size), complex(-1 / size ** 2)];
    const pointAt = (sigma: number, level: number): RadialPoint => {
      const place = placeOn(path, sigma);
      const coefficients = equations.coefficientsAt(backgroundAt(place, seriesAt(level)), { l }, program);
      system.terms.forEach(({ power }, i) =>
        setEntry(coefficients, i, multiply(entryOf(coefficients, i), timeFactors[power])),
      );
      return { coefficients, ...place.ofSigma };
    };

    const geometries = new Map<number, Rate[]>();
    const geometryAt = (sigma: number): Rate[] => {
      const known = geometries.get(sigma);
      if (known) return known;
      const place = placeOn(path, sigma);
      const { slope, bend } = place.ofSigma;
      const parts = equations.geometryAt(backgroundAt(place, seriesAt(0)));
      const [redshift, barrier, tortoise] = [1, size ** 2, 1 / size].map((unit, i): Rate => [
        scaled(entryOf(parts, i), unit),
        divide(scaled(entryOf(parts, i + 3), unit), slope),
      ]);
      const ofSlope = scaled(divide(multiply(tortoise[0], bend), multiply(slope, slope)), -1);
      const geometry: Rate[] = [
        redshift,
        barrier,
        [divide(tortoise[0], slope), divide(add(tortoise[1], ofSlope), slope)],
      ];
      geometries.set(sigma, geometry);
      return geometry;
    };
    const endOf = (): FlatEnd => {
      const massless = { mass: 0, count: this.solutionCounts[1] - this.massive.length };
      const massive = this.masses.map((mass, i) => ({
        mass,
        count: this.massive.filter(
          ({ squaredMass }) => this.masses.findLastIndex((own) => own <= Math.sqrt(squaredMass)) === i,
        ).length,
      }));
      return {
        l,
        mass: hole.mass,
        radius: hole.radius,
        emptyFrom: this.emptyFrom,
        fields: [massless, ...massive].filter(({ count }) => count > 0),
        geometryAt,
      };
    };
    return {
      rows: system.equations,
      columns: system.functions.length,
      terms: system.terms,
      pointAt,
      wavesAt: (omega) => [
        [
          {
            count: this.solutionCounts[0],
            isRegular: true,
            waveZone: Math.ceil(Math.log(1 + (7 * this.scales.peak ** 2) / (1 + modulus(omega)))),
          },
        ],
        outgoingWaves(endOf(), omega, open, origin !== undefined),
      ],
    };
  }
}
