/** One system of a sector, as a problem whose modes can be counted along any path. */
import { complex, multiply, scaled } from "../../../../contract/complex.js";
import { NoSolution } from "../../../core/no-solution.js";
import { entryOf, setEntry } from "../complex/matrix.js";
import { HalfPath } from "../counted/half-path.js";
import type { Sample } from "../counted/jost.js";
import type { Scales } from "../counted/plane.js";
import { RESOLUTIONS, type RadialPoint, type RadialProblem, type Rate } from "../counted/radial-problem.js";
import { sharesOf } from "../counted/shape.js";
import { Starter } from "../counted/start.js";
import { outgoingWaves, type FlatEnd } from "../counted/waves.js";
import { slice } from "../linearised/program.js";
import { Channel, geometryAlong, type MassiveWave, type View } from "../radial/channel.js";
import { NO_TURN, placeOn, type Path, type Turn } from "../radial/path.js";
import { backgroundAt, tailOf, type Series } from "./background.js";
import { massiveWavesOf } from "./far-fields.js";
import type { Hole } from "./hole.js";
import { potentialsOf } from "./potentials.js";
import type { RadialSystem } from "./systems.js";

export interface Hints {
  background: Series;
  solutionCounts: number[];
}

/** The lowest l at which every harmonic exists. Higher ones have as many solutions. */
const GENERIC_DEGREE = 2;
/** A frequency at which nothing is special. */
const GENERIC_OMEGA = complex(0.37, 0.53);
/** A solution that exists leaves a residual between these, and one that doesn't leaves `GAP` times more than the others. */
const [EXACT, MISFIT, GAP] = [1e-14, 1e-8, 100];
/** Masses that agree to this share are one. */
const SAME_MASS = 1e-9;

export class SystemChannel extends Channel {
  readonly size: number;
  readonly errorEstimate: number;
  readonly scales: Scales;
  readonly massive: MassiveWave[];
  readonly functions: number[];
  private readonly emptyFrom: number;

  /** `counts` are the `solutionCounts`, if they are known from a neighbouring hole. */
  constructor(
    private readonly hole: Hole,
    readonly system: RadialSystem,
    private counts?: number[],
  ) {
    super();
    [this.size, this.errorEstimate, this.functions] = [
      hole.equations.size,
      hole.solution.errorEstimate,
      system.functions,
    ];
    this.massive = massiveWavesOf(hole.equations, system).sort((a, b) => a.squaredMass - b.squaredMass);
    const all = this.massive.map(({ squaredMass }) => Math.sqrt(squaredMass));
    const masses = all.filter((mass, i) => !(mass - all[i - 1] < SAME_MASS * mass));
    const { peak, emptyFrom } = potentialsOf(hole, system);
    const { layout, surfaceGravity } = hole;
    this.scales = {
      l: system.l,
      spacing: layout.lightRing,
      surfaceGravity,
      peak: Math.max(peak, ...masses),
      masses,
    };
    this.emptyFrom = emptyFrom;
  }

  pathOn(turn: Turn): Path {
    return this.hole.along(turn).path;
  }

  roughnessOn(turn: Turn): number {
    return tailOf(this.hole.along(turn).backgroundAt(0));
  }

  hintsOn(turn: Turn, level: number): Hints {
    return { background: this.hole.along(turn).backgroundAt(level), solutionCounts: this.solutionCounts };
  }

  /** How many solutions the horizon allows, and how many infinity. What gauge freedom is left at l < 2 adds to the first. */
  private get solutionCounts(): number[] {
    if (this.counts) return this.counts;
    const { l } = this.system;
    const problem = this.problemOn({ turn: NO_TURN, open: 0 }, Math.min(l, GENERIC_DEGREE));
    const starter = new Starter(new HalfPath(problem, -1, this.meter));
    // The element is short beside the waves of the deepest potential.
    const widest = (0.5 * (l + 1) * this.scales.spacing) / this.scales.peak;
    const waves = this.system.waves.reduce((count, field) => count + this.wavesOf(field), 0);
    const misfitOn = (width: number, count: number): number =>
      starter.misfit(GENERIC_OMEGA, RESOLUTIONS[1], [width, 0], count);
    const [{ width, noise }] = [widest, widest / 4]
      .map((own) => ({ width: own, noise: Math.max(EXACT, misfitOn(own, 2 * waves)) }))
      .sort((a, b) => a.noise / a.width ** 2 - b.noise / b.width ** 2);
    const misfit = (count: number): number => misfitOn(width, count);
    // Gauge modes may be resolved less well than waves, so where there can be any only a plain misfit ends the count.
    const hasGauge = l < GENERIC_DEGREE && this.system.fields.includes("metric");
    const limit = hasGauge ? Math.max(GAP * noise, MISFIT / 10) : GAP * noise;
    let gauge = 0;
    while (2 * waves + gauge < 2 * problem.columns && misfit(2 * waves + gauge + 1) < limit) gauge++;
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

  leaderAt(sample: Sample): string {
    const { waves, fields } = this.system;
    if (waves.length === 1) return waves[0];
    const owners = [
      ...waves
        .filter((wave) => wave !== "metric")
        .flatMap((wave) => Array<string>(this.wavesOf(wave)).fill(wave)),
      "metric",
    ];
    const columnsOf = (owner: string): number[] =>
      fields.flatMap((field, column) => (field === owner ? column : []));
    const shares = sharesOf(sample, owners.map(columnsOf));
    const totals = waves.map((wave) =>
      shares.reduce((total, share, i) => total + (owners[i] === wave ? share : 0), 0),
    );
    return waves[totals.indexOf(Math.max(...totals))] ?? waves[0];
  }

  protected problemOn({ turn, open, origin }: View, l = this.system.l): RadialProblem {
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

    const geometryAt = geometryAlong(path, (place) => {
      const parts = equations.geometryAt(backgroundAt(place, seriesAt(0)));
      return [1, size ** 2, 1 / size].map((unit, i): Rate => [
        scaled(entryOf(parts, i), unit),
        scaled(entryOf(parts, i + 3), unit),
      ]);
    });
    const endOf = (): FlatEnd => {
      const massless = { mass: 0, count: this.solutionCounts[1] - this.massive.length };
      const massive = this.scales.masses.map((mass, i) => ({
        mass,
        count: this.massive.filter(
          ({ squaredMass }) => this.scales.masses.findLastIndex((own) => own <= Math.sqrt(squaredMass)) === i,
        ).length,
      }));
      return {
        l,
        mass: hole.mass,
        radius: hole.layout.radius,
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
        this.regularWaves(this.solutionCounts[0], omega),
        outgoingWaves(endOf(), omega, open, origin !== undefined),
      ],
    };
  }
}
