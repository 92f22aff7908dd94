/** The modes of a theory's spherical black holes. */
import { length } from "../../../core/linear/vectors.js";
import { attempt, NoSolution } from "../../../core/no-solution.js";
import type { Theory } from "../../../core/theory.js";
import type { Findings, Found, ModeFinders, Request } from "../finder.js";
import { perturbationsOf } from "../linearised/equations.js";
import { followed, vectorIn, type Track } from "../radial/follow.js";
import { searchSpectra, without } from "../radial/search.js";
import { Spectrum } from "../radial/spectrum.js";
import type { Sector } from "../result.js";
import { fadingVectorIn } from "./far-fields.js";
import { Hole } from "./hole.js";
import { lossOfHyperbolicity, shortWavesOn } from "./short-waves.js";
import { SystemChannel, type Hints } from "./system-channel.js";
import { systemsOf } from "./systems.js";

type Search = (request: Request) => Findings<Track>;

const tachyonIn = (channels: SystemChannel[]): string | undefined =>
  channels.flatMap(({ massive }) => massive).find(({ squaredMass }) => squaredMass < 0)?.field;

/** Counts what grows. The search that it returns goes on from there, and from its own last list. */
function searchOf(hole: Hole, sector: Sector): Search {
  const loss = lossOfHyperbolicity(hole, sector);
  if (loss)
    return () =>
      without(
        { stable: null, reason: loss },
        "no mode is the least damped where the equations are not hyperbolic",
      );
  const channels = systemsOf(hole.equations, sector).map((system) => new SystemChannel(hole, system));
  const tachyon = tachyonIn(channels);
  if (tachyon) {
    const shortfall = `${tachyon} has a negative squared mass, so all of its long waves grow, far from the hole as well`;
    return () => without({ stable: false, reason: null }, shortfall);
  }

  const spectra = channels.map((channel) => {
    const fading = fadingVectorIn(hole.equations, channel.system, channel.massive);
    const reason = `${fading} has no gauge symmetry and no mass far away, so its longitudinal wave can't be found`;
    return fading ? new NoSolution("degenerate", reason) : attempt(() => new Spectrum(channel));
  });
  // The fundamental and the first overtone of each field, and at least four.
  const usualCount = Math.max(4, 2 * new Set(channels.flatMap(({ system }) => system.waves)).size);
  return (request) => searchSpectra(sector, spectra, { ...request, count: request.count ?? usualCount });
}

function follow(hole: Hole, track: Track, tolerance: number): Found<Track> | "too far" {
  const [system] = systemsOf(hole.equations, track.sector).sort(
    (a, b) => length(vectorIn(b, track)) - length(vectorIn(a, track)),
  );
  if (!system) return "too far";
  const { background, solutionCounts } = track.hints as Hints;
  const channel = new SystemChannel(
    hole,
    system,
    system.functions.length === track.shape.size ? solutionCounts : undefined,
  );
  if (tachyonIn([channel])) throw new NoSolution("unphysical", "a field has a negative squared mass");
  hole.along(track.view.turn, background);
  return followed(channel, track, tolerance);
}

export async function sphericalFinders(theory: Theory): Promise<ModeFinders<Track>> {
  const kernel = await perturbationsOf(theory);
  return (solution) => {
    let known: Hole | undefined;
    const holeFor = (tolerance: number): Hole => (known ??= new Hole(kernel, solution, tolerance));
    // Only the last is kept, since its elements take megabytes.
    let last: { key: string; search: Search } | undefined;
    return {
      search(sector, request) {
        const key = `${sector.l} ${sector.m} ${sector.parity}`;
        if (last?.key !== key) last = { key, search: searchOf(holeFor(request.tolerance), sector) };
        return last.search(request);
      },
      shortWaves: (tolerance) => shortWavesOn(holeFor(tolerance)),
      follow: (track, { tolerance }) => follow(holeFor(tolerance), track, tolerance),
    };
  };
}
