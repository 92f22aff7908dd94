/** The modes of a rotating hole: each is followed from the mode of the hole without spin whose name it bears. */
import { attempt, brief, NoSolution } from "../../../core/no-solution.js";
import type { Theory } from "../../../core/theory.js";
import type { Findings, Found, ModeFinder, ModeFinders, Request } from "../finder.js";
import { perturbationsOf } from "../linearised/equations.js";
import type { Sector } from "../result.js";
import { sectorName } from "../sectors.js";
import { sharpened } from "../sharpen.js";
import { sphericalFinders } from "../spherical/finder.js";
import { confirmed, TOLERATED_MISS } from "./confirm.js";
import { followed } from "./follow.js";
import { RotatingHole, uncertaintyOf } from "./hole.js";
import { originOf, withoutSpin, type Origin } from "./origin.js";
import { Path } from "./path.js";
import { seedsOf, type Seeds } from "./seeds.js";
import { straysOf, type Stray } from "./strays.js";
import { frequencyOf, lossOf, nameOf, tracksOf, type Teller, type Track } from "./tracks.js";

interface Spherical {
  theory: Theory;
  finders: ModeFinders;
}

/** A digit costs far more in two dimensions, so a tolerance below this is relaxed towards it, by at most `SLACK`. */
const [USUAL_AIM, SLACK] = [1e-6, 100];
/** A hole that doesn't exist without spin at its own size, or has no modes there, grows as it spins down. */
const GROWTHS = [1, 1.5, 3];

const UNTOLD = "on a rotating hole only the modes that are followed are seen, and none of those grows";

const aimFor = (tolerance: number): number => Math.max(tolerance, Math.min(USUAL_AIM, SLACK * tolerance));

const grows = ({ imaginary, errorEstimate }: Stray): boolean => imaginary > errorEstimate;

class RotatingFinder implements ModeFinder<Track> {
  private readonly origins = new Map<number, Origin | NoSolution>();

  constructor(
    private readonly hole: RotatingHole,
    private readonly spherical: Spherical,
  ) {}

  async search(sector: Sector, request: Request): Promise<Findings<Track>> {
    const findings = await this.followedIn(sector, request);
    const listed = findings.found.map(({ mode }) => mode);
    if (request.count === 0 && findings.stable === false) return findings;
    const strays = straysOf(this.hole, sector, listed, aimFor(request.tolerance));
    const notes = strays.map(
      (stray) =>
        `${sectorName(sector)}: the list lacks a mode of ${stray.ledBy} at ${frequencyOf(stray)}, which has this m and ` +
        "this symmetry about the equator, and continues none of those that were followed",
    );
    const verdict = strays.some(grows) && { stable: false, reason: null };
    return { ...findings, ...verdict, notes: [...findings.notes, ...notes] };
  }

  private async followedIn(sector: Sector, request: Request): Promise<Findings<Track>> {
    const tell: Teller = (text) => request.onProgress?.(`${sectorName(sector)}: ${text}`);
    const isVerdictOnly = request.count === 0;
    const start = await this.startOf(sector, isVerdictOnly ? 1 : request.count);
    if (typeof start === "string")
      return { stable: null, reason: start, found: [], shortfall: start, notes: [] };

    const { seeds, path } = start;
    const { tracks, losses } = await tracksOf(seeds, path, tell);
    const found: Found<Track>[] = [];
    for (const track of tracks) {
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
      ...losses.slice(isShort ? 1 : 0),
      ...seeds.notes.map((note) => `without spin, ${note}`),
      ...(seeds.stable === null ? [`without spin, ${seeds.reason}`] : []),
      ...found.flatMap((own) => this.remarksOn(own, request)),
    ];
    const unseen = [...this.hole.squaredMasses.keys()].map(
      (field) => `${field} is massive: its bound states, which spin can make grow, are not followed`,
    );
    const isUnstable = found.some(({ mode }) => grows(mode));
    return {
      stable: isUnstable ? false : null,
      reason: isUnstable ? null : (losses[0] ?? UNTOLD),
      found: found.slice(0, request.count),
      shortfall: isShort ? (losses[0] ?? (seeds.shortfall && `without spin, ${seeds.shortfall}`)) : null,
      notes: [...unseen, ...doubts.map((doubt) => `${sectorName(sector)}: ${doubt}`)],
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

  private confirm(track: Track, { tolerance, isOnTheWay }: Request, tell?: Teller): Found<Track> {
    const { hole } = this;
    const { seed, coarse } = track;
    const { omega, error } = isOnTheWay
      ? { omega: coarse.omega, error: uncertaintyOf(coarse) }
      : confirmed(hole, coarse, aimFor(tolerance), (unknowns) =>
          tell?.(`confirming ${nameOf(seed)}, with ${unknowns} unknowns`),
        );
    const { l, m, parity } = seed;
    // With m = 0, a mode and its mirror image −ω* that can't be told apart are one, on the imaginary axis.
    const re = m === 0 && Math.abs(omega.re) < error ? 0 : omega.re;
    const [real, imaginary, errorEstimate] = [re, omega.im, error + Math.abs(omega.re - re)].map(
      (part) => part / hole.equations.size,
    );
    return { mode: { l, m, parity, real, imaginary, errorEstimate, ledBy: hole.leaderOf(coarse) }, track };
  }

  private remarksOn({ mode, track: { seed } }: Found<Track>, { tolerance }: Request): string[] {
    const name = `the mode at ${frequencyOf(mode)}`;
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
