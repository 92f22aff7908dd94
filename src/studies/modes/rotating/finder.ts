/** The modes of a rotating hole: each is followed from the mode of the hole without spin whose name it bears. */
import { distance } from "../../../core/linear/complex/complex.js";
import { attempt, brief, NoSolution } from "../../../core/no-solution.js";
import type { Theory } from "../../../core/theory.js";
import type { Findings, Found, ModeFinder, ModeFinders, Request } from "../finder.js";
import { perturbationsOf } from "../linearised/equations.js";
import type { Mode, Sector, Verdict } from "../result.js";
import { sectorName } from "../sectors.js";
import { sharpened } from "../sharpen.js";
import { sphericalFinders } from "../spherical/finder.js";
import { carried, overlap, unknownsIn } from "./basis.js";
import { confirmed, TOLERATED_MISS } from "./confirm.js";
import { followed } from "./follow.js";
import { RotatingHole, uncertaintyOf, type Refined } from "./hole.js";
import { originOf, withoutSpin, type Origin } from "./origin.js";
import { Path } from "./path.js";
import { planted, seedsOf, type Seeds } from "./seeds.js";

interface Track {
  /** The mode without spin. */
  seed: Mode;
  coarse: Refined;
  parameters: Record<string, number>;
}

interface Spherical {
  theory: Theory;
  finders: ModeFinders;
}

type Teller = (text: string) => void;

/** A digit costs far more in two dimensions, so a tolerance below this is relaxed towards it, by at most `SLACK`. */
const [USUAL_AIM, SLACK] = [1e-6, 100];
/** The hole keeps its size as it spins down. If it then doesn't exist, or has no modes, it grows by the later factors. */
const GROWTHS = [1, 1.5, 3];
/** Two modes whose frequencies can't be told apart are one, if their vectors overlap this much. */
const SAME_VECTOR = 0.99;
/** With more unknowns than this, a step along the path is slow enough to be told. */
const SLOW_STEP = 600;

const UNTOLD: Verdict = {
  stable: null,
  reason: "on a rotating hole only the modes that are followed are seen, and none of those grows",
};

const aimFor = (tolerance: number): number => Math.max(tolerance, Math.min(USUAL_AIM, SLACK * tolerance));

const nameOf = ({ real, imaginary }: Mode): string =>
  `the mode that is ${brief(real)} ${imaginary < 0 ? "-" : "+"} ${brief(Math.abs(imaginary))}i without spin`;

const lossOf = (seed: Mode, { message }: NoSolution): string => `${nameOf(seed)} is lost: ${message}`;

const coincide = (a: Refined, b: Refined): boolean =>
  distance(a.omega, b.omega) < uncertaintyOf(a) + uncertaintyOf(b) &&
  overlap(a.vector, carried(b.vector, b.basis, a.basis)) > SAME_VECTOR;

class RotatingFinder implements ModeFinder<Track> {
  private readonly origins = new Map<number, Origin | NoSolution>();

  constructor(
    private readonly hole: RotatingHole,
    private readonly spherical: Spherical,
  ) {}

  async search(sector: Sector, request: Request): Promise<Findings<Track>> {
    const tell: Teller = (text) => request.onProgress?.(`${sectorName(sector)}: ${text}`);
    const isVerdictOnly = request.count === 0;
    const start = await this.startOf(sector, isVerdictOnly ? 1 : request.count);
    if (typeof start === "string")
      return { stable: null, reason: start, found: [], shortfall: start, notes: [] };

    const { seeds, path } = start;
    const { tracks, loss } = this.tracksOf(seeds, path, tell);
    const losses = loss ? [loss] : [];
    const found: Found<Track>[] = [];
    for (const track of tracks.sort((a, b) => b.coarse.omega.im - a.coarse.omega.im).slice(0, seeds.count)) {
      if (isVerdictOnly && track.coarse.omega.im < -uncertaintyOf(track.coarse)) break;
      const result = attempt(() => this.confirm(track, request, tell));
      if (result instanceof NoSolution) {
        losses.unshift(lossOf(track.seed, result));
        break;
      }
      found.push(result);
    }
    found.sort((a, b) => b.mode.imaginary - a.mode.imaginary);

    const isShort = found.length < seeds.count;
    const doubts = [
      ...losses
        .slice(isShort ? 1 : 0)
        .map((text) => `${text}; it may be less damped than one that is listed`),
      ...(seeds.stable === null ? [`without spin, ${seeds.reason}`] : []),
      ...found.flatMap((own) => this.remarksOn(own, request)),
    ];
    const grows = found.some(({ mode }) => mode.imaginary > mode.errorEstimate);
    return {
      ...(grows ? { stable: false, reason: null } : { ...UNTOLD, reason: losses[0] ?? UNTOLD.reason }),
      found: found.slice(0, request.count),
      shortfall: isShort ? (losses[0] ?? (seeds.shortfall && `without spin, ${seeds.shortfall}`)) : null,
      notes: [...seeds.notes, ...doubts.map((doubt) => `${sectorName(sector)}: ${doubt}`)],
    };
  }

  /** It takes shorter steps by itself, so it is never too far. */
  follow({ seed, coarse, parameters }: Track, request: Request): Found<Track> {
    const { hole } = this;
    const end = followed(new Path(parameters, hole, 1), coarse);
    return this.confirm({ seed, coarse: end, parameters: hole.solution.parameters }, request);
  }

  /** The first hole without spin that has modes, or why there is none. */
  private async startOf(sector: Sector, count?: number): Promise<{ seeds: Seeds; path: Path } | string> {
    const { hole, spherical, origins } = this;
    const failures: string[] = [];
    for (const growth of GROWTHS) {
      const origin = origins.get(growth) ?? attempt(() => originOf(hole, spherical.theory, growth));
      origins.set(growth, origin);
      if (origin instanceof NoSolution) {
        failures.push(
          `the black hole can't be followed down to no spin, where its modes are named: ${origin.message}`,
        );
        continue;
      }
      const seeds = await seedsOf(
        spherical.finders(origin.spherical),
        sector,
        count,
        hole.kernel.fields.length,
      );
      if (seeds.modes.length > 0 || seeds.shortfall === null) return { seeds, path: origin.path };
      failures.push(`without spin, ${seeds.reason ?? seeds.shortfall}`);
    }
    return failures[0];
  }

  /** Follows one seed after another, until one is lost. */
  private tracksOf(seeds: Seeds, path: Path, tell: Teller): { tracks: Track[]; loss?: string } {
    const tracks: Track[] = [];
    for (const seed of seeds.modes) {
      tell(`following ${nameOf(seed)}`);
      const coarse = attempt(() => {
        const end = followed(path, planted(seed, path.holeAt(0)), (place, { basis }) => {
          if (unknownsIn(basis) > SLOW_STEP) tell(`  at ${place}`);
        });
        if (!tracks.some((track) => coincide(track.coarse, end))) return end;
        throw new NoSolution("unresolved", "it can't be told from one before it");
      });
      if (coarse instanceof NoSolution) return { tracks, loss: lossOf(seed, coarse) };
      tracks.push({ seed, coarse, parameters: this.hole.solution.parameters });
    }
    return { tracks };
  }

  private confirm(track: Track, { tolerance }: Request, tell?: Teller): Found<Track> {
    const { hole } = this;
    const { omega, error } = confirmed(hole, track.coarse, aimFor(tolerance), (unknowns) =>
      tell?.(`confirming ${nameOf(track.seed)}, with ${unknowns} unknowns`),
    );
    const { l, m, parity } = track.seed;
    const [real, imaginary, errorEstimate] = [omega.re, omega.im, error].map(
      (part) => part / hole.equations.size,
    );
    return {
      mode: { l, m, parity, real, imaginary, errorEstimate, ledBy: hole.leaderOf(track.coarse) },
      track,
    };
  }

  private remarksOn({ mode, track: { seed } }: Found<Track>, { tolerance }: Request): string[] {
    const name = `the mode at ${brief(mode.real)}`;
    const hasMissed = mode.errorEstimate * this.hole.equations.size > TOLERATED_MISS * aimFor(tolerance);
    return [
      ...(hasMissed ? [`the grids give ${name} to ${brief(mode.errorEstimate, 2)}, and no better`] : []),
      ...(mode.ledBy === seed.ledBy ? [] : [`${name} continues one that ${seed.ledBy} leads without spin`]),
    ];
  }
}

export async function rotatingFinders(theory: Theory): Promise<ModeFinders<Track>> {
  const kernel = await perturbationsOf(theory);
  const still = await withoutSpin(theory);
  const spherical = { theory: still, finders: (await sphericalFinders(still)) as ModeFinders };
  return (solution) => {
    let known: RotatingFinder | undefined;
    const finderFor = ({ tolerance }: Request): RotatingFinder =>
      (known ??= new RotatingFinder(
        new RotatingHole(kernel, sharpened(solution, aimFor(tolerance))),
        spherical,
      ));
    return {
      search: (sector, request) => finderFor(request).search(sector, request),
      follow: (track, request) => finderFor(request).follow(track, request),
    };
  };
}
