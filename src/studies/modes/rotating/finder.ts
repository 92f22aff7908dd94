/** The modes of a rotating hole: each is followed from the mode of the hole without spin whose name it bears. */
import { complex } from "../../../../contract/complex.js";
import { attempt, brief, NoSolution } from "../../../core/no-solution.js";
import type { Theory } from "../../../core/theory.js";
import type { Findings, Found, ModeFinder, ModeFinders, Request } from "../finder.js";
import { perturbationsOf } from "../linearised/equations.js";
import type { Mode, Sector } from "../result.js";
import { sectorName } from "../sectors.js";
import { sharpened } from "../sharpen.js";
import { sphericalFinders } from "../spherical/finder.js";
import { confirmed } from "./confirm.js";
import { followed } from "./follow.js";
import { frequencyOf, grows, inUnitsOf } from "./frequency.js";
import { PerturbedHole, uncertaintyOf } from "./hole.js";
import { boundStatesIn, superradiance } from "./massive.js";
import { Origins, withoutSpin } from "./origin.js";
import { Path } from "./path.js";
import { unlistedModes } from "./scalar-probe.js";
import { lossOf, nameOf, tracksOf, type Teller, type Track } from "./tracks.js";
import { LONG_THROAT, relaxed, TOLERATED_MISS } from "./thresholds.js";

const UNTOLD = "on a rotating hole only the modes that are followed are seen, and none of those grows";

class RotatingFinder implements ModeFinder<Track | undefined> {
  constructor(
    private readonly hole: PerturbedHole,
    private readonly origins: Origins,
  ) {}

  async search(sector: Sector, request: Request): Promise<Findings<Track | undefined>> {
    const { hole } = this;
    const { count, tolerance } = request;
    if (request.bound) {
      const { modes, shortfall } = boundStatesIn(hole, sector, request);
      const verdict = modes.some(grows) ? { stable: false, reason: null } : { stable: null, reason: UNTOLD };
      return { ...verdict, found: modes.map((mode) => ({ mode, track: undefined })), shortfall, notes: [] };
    }
    const findings = await this.followedIn(sector, request);
    if (count === 0 && findings.stable === false) return findings;
    const bound = superradiance(hole, sector, tolerance);
    const listed = findings.found.map(({ mode }) => mode);
    const unlisted = unlistedModes(hole, sector, [...bound.growing, ...listed], relaxed(tolerance));
    const notes = unlisted.map(
      (mode) =>
        `${sectorName(sector)}: the list lacks a mode of ${mode.ledBy} at ${frequencyOf(mode)}, which has this m and ` +
        "this symmetry about the equator, and continues none of those that were followed",
    );
    const verdict = [...bound.growing, ...unlisted].some(grows) && { stable: false, reason: null };
    return { ...findings, ...verdict, notes: [...bound.notes, ...findings.notes, ...notes] };
  }

  /** It takes shorter steps by itself, so it is never too far. */
  follow(earlier: Track | undefined, request: Request): Found<Track> {
    if (!earlier) throw new NoSolution("unresolved", "a bound state of a rotating hole can't be carried");
    const { hole } = this;
    const coarse = followed(new Path(earlier.parameters, hole, 1), earlier.coarse);
    return this.confirm({ seed: earlier.seed, coarse, parameters: hole.solution.parameters }, request);
  }

  private async followedIn(sector: Sector, request: Request): Promise<Findings<Track>> {
    const tell: Teller = (text) => request.onProgress?.(`${sectorName(sector)}: ${text}`);
    const isVerdictOnly = request.count === 0;
    const asked = isVerdictOnly ? 1 : request.count;
    const seeds = await this.origins.seedsOf(sector, asked ?? 1);
    if (typeof seeds === "string")
      return { stable: null, reason: seeds, found: [], shortfall: seeds, notes: [] };

    const { tracks, count, losses, remarks } = await tracksOf(seeds, sector, asked, tell);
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

    const { stable, reason, shortfall, notes } = seeds.findings;
    const isShort = found.length < count;
    const ownNotes = [
      ...losses.slice(isShort ? 1 : 0),
      ...remarks,
      ...[...notes, ...(stable === null ? [reason] : [])].map((note) => `without spin, ${note}`),
      ...found.flatMap((own) => this.remarksOn(own, request)),
      ...this.throatRemarks(found.map(({ mode }) => mode)),
    ];
    const isUnstable = found.some(({ mode }) => grows(mode));
    return {
      stable: isUnstable ? false : null,
      reason: isUnstable ? null : (losses[0] ?? UNTOLD),
      found: found.slice(0, request.count),
      shortfall: isShort ? (losses[0] ?? (shortfall && `without spin, ${shortfall}`)) : null,
      notes: ownNotes.map((note) => `${sectorName(sector)}: ${note}`),
    };
  }

  private confirm(track: Track, { tolerance, isOnTheWay }: Request, tell?: Teller): Found<Track> {
    const { hole } = this;
    const { seed, coarse } = track;
    const onBasis = (unknowns: number): void =>
      tell?.(`confirming ${nameOf(seed)}, with ${unknowns} unknowns`);
    // With one function a digit costs little.
    const aim = coarse.basis.equations.length === 1 ? tolerance : relaxed(tolerance);
    const { mode, error } = isOnTheWay
      ? { mode: coarse, error: uncertaintyOf(coarse) }
      : confirmed(hole, coarse, aim, onBasis);
    const { l, m, parity } = seed;
    const { re, im } = mode.omega;
    // With m = 0, a mode and its mirror image −ω* that can't be told apart are one, on the imaginary axis.
    const real = m === 0 && Math.abs(re) < error ? 0 : re;
    const frequency = inUnitsOf(hole, complex(real, im), error + Math.abs(re - real), hole.leaderOf(coarse));
    return { mode: { l, m, parity, ...frequency }, track };
  }

  private remarksOn({ mode, track: { seed } }: Found<Track>, { tolerance }: Request): string[] {
    const name = `the mode at ${frequencyOf(mode)}`;
    const hasMissed = mode.errorEstimate * this.hole.equations.size > TOLERATED_MISS * relaxed(tolerance);
    return [
      ...(hasMissed ? [`the grids give ${name} to ${brief(mode.errorEstimate, 2)}, and no better`] : []),
      ...(mode.ledBy === seed.ledBy ? [] : [`${name} continues one that ${seed.ledBy} leads without spin`]),
    ];
  }

  /** In a long throat, modes lie beside mΩ at steps of κ in their damping. Some continue high static overtones. */
  private throatRemarks(modes: Mode[]): string[] {
    const { throat, surfaceGravity, rotation, equations } = this.hole;
    const last = modes.at(-1);
    if (!last || throat < LONG_THROAT || last.m * rotation < 0) return [];
    if (-last.imaginary * equations.size < (modes.length + 1) * surfaceGravity) return [];
    return [
      "this near to extremality, modes beside mΩ that continue higher overtones may be less damped than the last one listed",
    ];
  }
}

export async function rotatingFinders(theory: Theory): Promise<ModeFinders<Track | undefined>> {
  const kernel = await perturbationsOf(theory);
  const still = await withoutSpin(theory);
  const finders = (await sphericalFinders(still)) as ModeFinders;
  return (solution) => {
    let known: RotatingFinder | undefined;
    const finderFor = ({ tolerance }: Request): RotatingFinder => {
      if (known) return known;
      let hole = new PerturbedHole(kernel, sharpened(solution, relaxed(tolerance)));
      if (hole.hasLoneMass) hole = new PerturbedHole(kernel, sharpened(hole.solution, tolerance));
      return (known = new RotatingFinder(hole, new Origins(hole, still, finders)));
    };
    return {
      search: (sector, request) => finderFor(request).search(sector, request),
      follow: (track, request) => finderFor(request).follow(track, request),
    };
  };
}
