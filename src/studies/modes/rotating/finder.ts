/** The modes of a rotating hole: each is followed from the mode of the hole without spin whose name it bears. */
import { distance } from "../../../core/linear/complex/complex.js";
import { attempt, brief, NoSolution } from "../../../core/no-solution.js";
import type { Theory } from "../../../core/theory.js";
import type { Findings, Found, ModeFinder, ModeFinders, Request } from "../finder.js";
import { LinearisedEquations, perturbationsOf } from "../linearised/equations.js";
import type { Mode, Sector, Verdict } from "../result.js";
import { sectorName } from "../sectors.js";
import { sphericalFinders } from "../spherical/finder.js";
import { squaredMassesOf } from "../spherical/masses.js";
import { confirmed } from "./confirm.js";
import { followed } from "./follow.js";
import { RotatingHole, type Ringing } from "./hole.js";
import { originOf, withoutSpin, type Origin } from "./origin.js";
import { Path } from "./path.js";
import { seedsOf, startOf } from "./seeds.js";

interface Track {
  /** The mode without spin. */
  seed: Mode;
  coarse: Ringing;
  parameters: Record<string, number>;
}

/** A digit costs far more in two dimensions, so the aim is this many times the tolerance: 1e-6 by default. */
const SLACK = 100;
/** An estimate this many times the aim gets a note. */
const NOTEWORTHY_MISS = 10;
/** Two modes that coarse bases give as near as this are one. */
const SAME_MODE = 1e-4;

const UNTOLD: Verdict = {
  stable: null,
  reason: "on a rotating hole only the modes that are followed are seen, and none of those grows",
};

const nameOf = (seed: Mode): string =>
  `the mode that is ${brief(seed.real)} ${seed.imaginary < 0 ? "-" : "+"} ${brief(Math.abs(seed.imaginary))}i without spin`;

class RotatingFinder implements ModeFinder<Track> {
  private origin?: Origin;

  constructor(
    private readonly hole: RotatingHole,
    private readonly spherical: { theory: Theory; finders: ModeFinders },
  ) {}

  async search(sector: Sector, request: Request): Promise<Findings<Track>> {
    const { path, spherical } = (this.origin ??= originOf(this.hole, this.spherical.theory));
    const asked = request.count === undefined ? undefined : Math.max(1, request.count);
    const seeds = await seedsOf(this.spherical.finders(spherical), sector, asked, this.hole.kernel.fields.length);
    const tilted = new LinearisedEquations(await perturbationsOf(spherical.theory), spherical, { tilt: 1 });
    const massive = [...squaredMassesOf(tilted).keys()];
    const tell = (text: string): void => request.onProgress?.(`${sectorName(sector)}: ${text}`);

    const tracks: Track[] = [];
    const losses: string[] = [];
    for (const seed of seeds.modes) {
      const coarse = attempt(() => followed(path, startOf(seed, path, massive), (place) => tell(`following ${nameOf(seed)}, at ${place}`)));
      if (coarse instanceof NoSolution || tracks.some((track) => this.coincide(track.coarse, coarse))) {
        losses.push(`${nameOf(seed)} is lost: ${coarse instanceof NoSolution ? coarse.message : "it meets another"}`);
        break;
      }
      tracks.push({ seed, coarse, parameters: this.hole.solution.parameters });
    }

    const found: Found<Track>[] = [];
    for (const track of tracks.toSorted((a, b) => b.coarse.omega.im - a.coarse.omega.im).slice(0, seeds.count)) {
      const result = attempt(() => this.confirm(track, request, tell));
      if (result instanceof NoSolution) {
        losses.unshift(`${nameOf(track.seed)} is lost: ${result.message}`);
        break;
      }
      found.push(result);
    }
    found.sort((a, b) => b.mode.imaginary - a.mode.imaginary);

    const isShort = found.length < seeds.count;
    const grows = found.some(({ mode }) => mode.imaginary > mode.errorEstimate);
    const doubts = [
      ...losses.slice(isShort ? 1 : 0).map((loss) => `${loss}; it may be less damped than one that is listed`),
      ...(seeds.stable === null ? [`without spin, ${seeds.reason}`] : []),
      ...found.flatMap(({ mode }) => this.missedAim(mode, request)),
    ];
    return {
      ...(grows ? { stable: false, reason: null } : UNTOLD),
      found: found.slice(0, request.count),
      shortfall: isShort ? (losses[0] ?? seeds.shortfall) : null,
      notes: doubts.map((doubt) => `${sectorName(sector)}: ${doubt}`),
    };
  }

  follow(earlier: Track, request: Request): Found<Track> | "too far" {
    const coarse = attempt(() => followed(new Path(earlier.parameters, this.hole, 1), earlier.coarse));
    if (coarse instanceof NoSolution) return "too far";
    return this.confirm({ ...earlier, coarse, parameters: this.hole.solution.parameters }, request);
  }

  private confirm(track: Track, { tolerance }: Request, tell?: (text: string) => void): Found<Track> {
    const { size } = this.hole.equations;
    const { omega, error } = confirmed(this.hole, track.coarse, SLACK * tolerance, (unknowns) =>
      tell?.(`confirming ${nameOf(track.seed)}, with ${unknowns} unknowns`),
    );
    const { l, m, parity, ledBy } = track.seed;
    const mode = { l, m, parity, real: omega.re / size, imaginary: omega.im / size, errorEstimate: error / size, ledBy };
    return { mode, track };
  }

  private coincide(a: Ringing, b: Ringing): boolean {
    return a.basis.equations.join() === b.basis.equations.join() && a.basis.family.parity === b.basis.family.parity && distance(a.omega, b.omega) < SAME_MODE;
  }

  private missedAim({ errorEstimate, real }: Mode, { tolerance }: Request): string[] {
    const isMet = errorEstimate * this.hole.equations.size <= NOTEWORTHY_MISS * SLACK * tolerance;
    return isMet ? [] : [`the grids give the mode at ${brief(real)} to ${brief(errorEstimate, 2)}, and no better`];
  }
}

export async function rotatingFinders(theory: Theory): Promise<ModeFinders<Track>> {
  const sphericalTheory = await withoutSpin(theory);
  const spherical = { theory: sphericalTheory, finders: (await sphericalFinders(sphericalTheory)) as ModeFinders };
  const kernel = await perturbationsOf(theory);
  return (solution) => new RotatingFinder(new RotatingHole(kernel, solution), spherical);
}
