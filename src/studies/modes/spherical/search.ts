/** The verdict on one sector of a spherical hole, and the list of its modes. */
import { attempt, brief, NoSolution } from "../../../core/no-solution.js";
import type { Meter } from "../counted/march.js";
import { MASS_MARGIN } from "../counted/plane.js";
import type { Findings, Found, Request } from "../finder.js";
import type { Sector, Verdict } from "../result.js";
import { Channel } from "./channel.js";
import { fadingVectorIn } from "./far-fields.js";
import { foundOf, isConfirmed, type Track } from "./follow.js";
import type { Hole } from "./hole.js";
import { lossOfHyperbolicity } from "./short-waves.js";
import { merged } from "../counted/sources.js";
import { Spectrum, type Root } from "./spectrum.js";
import { systemsOf, type RadialSystem } from "./systems.js";

/** The complex operations that one system may take: about a minute's. */
const MOST_WORK = 3e10;

export function workMeter(): Meter {
  let left = MOST_WORK;
  return (operations) => {
    if ((left -= operations) < 0) throw new NoSolution("singular", "the count takes too long");
  };
}

/** The fundamental and the first overtone of each field, and at least four. */
const usualCount = (systems: RadialSystem[]): number =>
  Math.max(4, 2 * new Set(systems.flatMap(({ waves }) => waves)).size);

/** Undefined if it is neutral within its error. */
function isGrowing(root: Root): boolean | undefined {
  if (Math.abs(root.omega.im) > root.uncertainty) return root.omega.im > 0;
  const { error } = root.refine(0);
  const { hole, system } = root.channel;
  const { imaginary, errorEstimate } = hole.modeOf({ ...system, m: 0 }, root.omega, error, "");
  return Math.abs(imaginary) > errorEstimate ? imaginary > 0 : undefined;
}

const failureOf = (spectra: (Spectrum | NoSolution)[]): string | undefined =>
  spectra.flatMap((own) => (own instanceof NoSolution ? own.message : (own.rings.failure ?? []))).at(0);

function verdictOn(spectra: (Spectrum | NoSolution)[]): Verdict & { growing: number | null } {
  const counted = spectra.filter((spectrum) => spectrum instanceof Spectrum);
  const signs = counted.flatMap(({ inRings }) => inRings.map((root) => attempt(() => isGrowing(root))));
  const growing = signs.filter((sign) => sign === true).length;
  const failure = failureOf(spectra) ?? signs.find((sign) => sign instanceof NoSolution)?.message;
  const isNeutral = signs.includes(undefined) || counted.some(({ rings }) => !rings.isGapEmpty);
  const reason = failure ?? (isNeutral ? "a mode is neutral within its error, as at a bifurcation" : null);
  return growing > 0
    ? { stable: false, reason: null, growing: failure ? null : growing }
    : { stable: reason ? null : true, reason, growing: reason ? null : 0 };
}

function massiveNotes({ massive }: Channel, bound: boolean): string[] {
  return massive.map(({ field }) =>
    bound
      ? `${field} is massive, and these are its bound states`
      : `${field} is massive, and the lists leave out its bound states (see --bound), and what lies within ${100 * MASS_MARGIN}% of its mass`,
  );
}

function listOf(
  hole: Hole,
  sector: Sector,
  spectra: Spectrum[],
  count: number,
  { bound = false, tolerance }: Request,
): Pick<Findings<Track>, "found" | "shortfall"> & { listed: number; reach: number } {
  const rankOf = ({ omega }: Root): number =>
    !bound ? -omega.im : omega.im > omega.re ? -omega.im : omega.re;
  const first = spectra.flatMap(({ inRings, channel }) =>
    bound && channel.masses.length === 0 ? [] : inRings,
  );
  const sources = spectra.flatMap((spectrum) => (bound ? spectrum.bound : spectrum.ringing));
  const { items: roots, reach, end } = merged(first, sources, rankOf, count);

  // What is as near to the last as they are uncertain may yet overtake it.
  const last = roots.at(count - 1);
  const contenders = roots.filter(
    (root, i) => i < count || (last && rankOf(root) - root.uncertainty < rankOf(last) + last.uncertainty),
  );
  const confirmed: Root[] = [];
  const { size } = hole.equations;
  let shortfall =
    end &&
    `the list ends, since beyond ${bound ? "Re" : "Im"} ω = ${brief((bound ? reach : -reach) / size, 3)} ${end}`;
  for (const root of contenders) {
    const refined = attempt(() => root.refine(tolerance));
    if (refined instanceof NoSolution || !isConfirmed(hole, root.omega, refined.error)) {
      if (confirmed.length < count)
        shortfall = "the list ends, since the next mode that was counted can't be confirmed";
      break;
    }
    confirmed.push(root);
  }
  const chosen = confirmed.sort((a, b) => rankOf(a) - rankOf(b)).slice(0, count);
  const found = chosen.map((root): Found<Track> => foundOf(sector, root, root.refine(tolerance), root.ledBy));
  const next = roots.filter((root) => !chosen.includes(root)).map(rankOf);
  const cut =
    chosen.length > 0 && next.length > 0
      ? (rankOf(chosen[chosen.length - 1]) + Math.min(...next)) / 2
      : Math.min(reach, ...next);
  return { found, shortfall, listed: chosen.length, reach: cut };
}

const without = (verdict: Verdict, shortfall: string): Findings<Track> => ({
  ...verdict,
  found: [],
  shortfall,
  notes: [],
  counted: { growing: null, listed: 0, region: null },
});

/** What was last counted on each hole. A longer list of the same sector goes on from there. */
const lastCounted = new WeakMap<Hole, { key: string; spectra: (Spectrum | NoSolution)[] }>();

function spectraOf(hole: Hole, { l, parity }: Sector, channels: Channel[]): (Spectrum | NoSolution)[] {
  const key = `${l} ${parity}`;
  const last = lastCounted.get(hole);
  if (last?.key === key) return last.spectra;
  const spectra = channels.map((channel) => {
    const fading = fadingVectorIn(hole.equations, channel.system, channel.massive);
    const reason = `${fading} has no gauge symmetry and no mass far away, so its longitudinal wave can't be found`;
    return fading ? new NoSolution("degenerate", reason) : attempt(() => new Spectrum(channel));
  });
  lastCounted.set(hole, { key, spectra });
  return spectra;
}

export function searchSector(hole: Hole, sector: Sector, request: Request): Findings<Track> {
  const { equations } = hole;
  const loss = lossOfHyperbolicity(hole, sector);
  if (loss)
    return without(
      { stable: null, reason: loss },
      "no mode is the least damped where the equations are not hyperbolic",
    );
  const systems = systemsOf(equations, sector);
  const channels = systems.map((system) => new Channel(hole, system, workMeter()));
  const tachyon = channels
    .flatMap(({ massive }) => massive)
    .find(({ squaredMass }) => squaredMass < 0)?.field;
  if (tachyon)
    return without(
      { stable: false, reason: null },
      `${tachyon} has a negative squared mass, so all of its long waves grow, far from the hole as well`,
    );

  const spectra = spectraOf(hole, sector, channels);
  const { growing, ...verdict } = verdictOn(spectra);
  const failure = failureOf(spectra);
  if (failure) return without(verdict, failure);

  const counted = spectra as Spectrum[];
  const { count = usualCount(systems), bound = false } = request;
  const { found, shortfall, listed, reach } = listOf(hole, sector, counted, count, request);
  const radii = counted.map(({ rings }) => rings.radii.map(({ radius }) => radius / equations.size));
  const region = {
    from: Math.max(...radii.map((own) => own[0])),
    to: Math.min(...radii.map((own) => own[own.length - 1])),
    leastSlope: Math.max(...counted.map(({ leastSlope }) => leastSlope)),
    downTo: bound ? 0 : -reach / equations.size,
  };
  return {
    ...verdict,
    found,
    shortfall,
    notes: count > 0 ? channels.flatMap((channel) => massiveNotes(channel, bound)) : [],
    counted: { growing, listed, region: counted.length > 0 ? region : null },
  };
}
