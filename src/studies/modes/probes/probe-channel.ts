/**
 * A test scalar or vector on a static black hole. With T = dr* / dy and a prime along y, both obey
 *
 *     Φ″ + (s C′/C − T′/T) Φ′ + T² (ω² − f l(l + 1) / C − f μ²) Φ = 0,
 *
 * where C is the squared areal radius, and s is 1 for the scalar and 0 for the vector. With Φ = e^{iωh} (1 − y)^q u and
 * h′ = T H, where H goes from −1 on the horizon to 1 at an end that waves leave through, a mode is a smooth u.
 */
import {
  add,
  complex,
  divide,
  multiply,
  scaled,
  subtract,
  type Complex,
} from "../../../../contract/complex.js";
import type { Geometry, OuterEnd } from "../../geometry/geometry.js";
import type { Scales } from "../counted/plane.js";
import type { RadialPoint, RadialProblem, Rate } from "../counted/radial-problem.js";
import { outgoingWaves } from "../counted/waves.js";
import { Channel, geometryAlong, type MassiveWave, type View } from "../radial/channel.js";
import { layoutFrom, SURVEYED, type Layout } from "../radial/layout.js";
import { placeOn, type Path, type Turn } from "../radial/path.js";
import { profileOf, sizeOf, type Profile } from "./profile.js";

export interface Probe {
  kind: "scalar" | "vector";
  /** In the solution's units. */
  mass: number;
}

/** The powers of ω and the derivatives of u, in the order of the coefficients. */
const TERMS = [
  [0, 2],
  [0, 1],
  [0, 0],
  [1, 1],
  [1, 0],
  [2, 0],
].map(([power, derivative]) => ({ row: 0, column: 0, power, derivative }));
/** The distances from an end from which a limit there is extrapolated, with their weights. What is left is 1e-12. */
const TOWARDS_END = [4, -6, 4, -1].map((weight, i) => [5e-4 * (i + 1), weight]);

const [ONE, I] = [complex(1), complex(0, 1)];
const sum = (...parts: Complex[]): Complex => parts.reduce(add);
const product = (...parts: Complex[]): Complex => parts.reduce(multiply);

export class ProbeChannel extends Channel {
  readonly size: number;
  readonly errorEstimate: number;
  readonly scales: Scales;
  readonly massive: MassiveWave[];
  readonly hasMasslessWaves: boolean;
  readonly functions = [0];
  override readonly outer: OuterEnd;
  override readonly trivialZeros: number;
  private readonly profile: Profile;
  private readonly tail: number;
  private readonly layout: Layout;
  private readonly squaredMass: number;
  /** q */
  private readonly falloff: number;
  private readonly emptyFrom: number;

  constructor(
    private readonly geometry: Geometry,
    private readonly probe: Probe,
    private readonly l: number,
  ) {
    super();
    const { outer } = geometry;
    const isScalar = probe.kind === "scalar";
    this.size = sizeOf(geometry);
    this.errorEstimate = geometry.errorEstimate;
    ({ profile: this.profile, tail: this.tail } = profileOf(geometry, this.size));
    this.squaredMass = (probe.mass * this.size) ** 2;
    this.outer = outer;
    this.hasMasslessWaves = outer !== "flat" || probe.mass === 0;
    this.massive = this.hasMasslessWaves ? [] : [{ squaredMass: this.squaredMass, field: probe.kind }];
    // Between two horizons a constant is a solution.
    this.trivialZeros = Number(outer === "ds" && l === 0 && probe.mass === 0);

    const valuesAt = (y: number): number[] => this.profile(complex(y), 0).map(([value]) => value.re);
    const limit = (end: number, of: (values: number[], gap: number) => number): number =>
      TOWARDS_END.reduce(
        (total, [gap, weight]) => total + weight * of(valuesAt(Math.abs(end - gap)), gap),
        0,
      );
    const gravityAt = (end: number): number => 1 / (2 * limit(end, ([, , tortoise], gap) => tortoise * gap));
    const surfaceGravity = outer === "ds" ? Math.min(gravityAt(0), gravityAt(1)) : gravityAt(0);
    const squaredLength =
      outer === "ads" ? limit(1, ([redshift, , tortoise], gap) => redshift * (tortoise * gap) ** 2) : NaN;
    const falloffs = {
      flat: Number(isScalar),
      ads: isScalar ? 3 / 2 + Math.sqrt(9 / 4 + this.squaredMass * squaredLength) : 1,
    };
    this.falloff = falloffs[outer as keyof typeof falloffs] ?? 0;

    const survey = SURVEYED.map((s) => valuesAt(1 / (1 + Math.exp(-s))));
    const barriers = survey.map(([redshift, area]) => redshift / area);
    this.layout = layoutFrom(barriers, surfaceGravity);
    const { lightRing, sigmas } = this.layout;
    this.emptyFrom = sigmas[barriers.findLastIndex((barrier, i) => barrier > barriers[i - 1])] + 1;
    // In anti-de Sitter space a large hole's modes go as its temperature, and a small one's as those of the empty space.
    const spacing = outer === "ads" ? Math.max(lightRing, gravityAt(0) / 2) : lightRing;
    const ofMass =
      outer === "ads"
        ? this.falloff * spacing
        : Math.sqrt(this.squaredMass * Math.max(...survey.map(([redshift]) => redshift)));
    const masses = this.massive.map(({ squaredMass }) => Math.sqrt(squaredMass));
    this.scales = { l, spacing, surfaceGravity, masses, peak: Math.max((l + 1) * spacing, ofMass) };
  }

  pathOn(turn: Turn): Path {
    return { ...this.layout.real, ...turn };
  }

  roughnessOn(): number {
    return this.tail;
  }

  leaderAt(): string {
    return this.probe.kind;
  }

  hintsOn(): undefined {}

  protected problemOn({ turn, open }: View): RadialProblem {
    const { l, geometry, emptyFrom } = this;
    const path = this.pathOn(turn);
    const geometryAt = geometryAlong(path, ({ y }) => {
      const [redshift, area, tortoise] = this.profile(y, 0);
      const barrier: Rate = [divide(redshift[0], area[0]), subtract(redshift[1], area[1])];
      return [redshift, barrier, tortoise].map(([value, rate]) => [value, multiply(value, rate)]);
    });
    const fields = [{ mass: Math.sqrt(this.squaredMass), count: 1 }];
    const end = {
      l,
      mass: geometry.mass / this.size,
      radius: this.layout.radius,
      emptyFrom,
      fields,
      geometryAt,
    };
    return {
      rows: 1,
      columns: 1,
      terms: TERMS,
      pointAt: (sigma, level) => this.pointAt(path, sigma, level),
      wavesAt: (omega) => [
        this.regularWaves(1, omega),
        this.outer === "flat" ? outgoingWaves(end, omega, open, false) : this.regularWaves(1, omega),
      ],
    };
  }

  private pointAt(path: Path, sigma: number, level: number): RadialPoint {
    const { y, ofSigma } = placeOn(path, sigma);
    const z = subtract(ONE, y);
    const [[redshift], [area, ofArea], [tortoise, ofTortoise]] = this.profile(y, level);
    const spreading = this.probe.kind === "scalar" ? ofArea : complex(0);
    const drag = subtract(spreading, ofTortoise);
    const potential = multiply(
      redshift,
      add(divide(complex(this.l * (this.l + 1)), area), complex(this.squaredMass)),
    );
    // H = far − (1 + far) z², so that 1 − H² = (1 − far + (1 + far) z²) (1 + far) (1 − z²).
    const far = this.geometry.outer === "ads" ? 0 : 1;
    const drop = scaled(multiply(z, z), 1 + far);
    const height = subtract(complex(far), drop);
    const rest = product(add(complex(1 - far), drop), scaled(y, 1 + far), add(ONE, z));
    const fall = divide(complex(-this.falloff), z);
    const coefficients = [
      ONE,
      add(scaled(fall, 2), drag),
      subtract(multiply(fall, sum(divide(ONE, z), fall, drag)), product(tortoise, tortoise, potential)),
      product(I, tortoise, scaled(height, 2)),
      product(I, tortoise, add(scaled(z, 2 * (1 + far)), multiply(height, add(spreading, scaled(fall, 2))))),
      product(tortoise, tortoise, rest),
    ];
    return { coefficients: Float64Array.from(coefficients.flatMap(({ re, im }) => [re, im])), ...ofSigma };
  }
}
