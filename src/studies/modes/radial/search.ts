/** The verdict on one sector of a spherical hole, and the list of its modes. */
import { attempt, brief, NoSolution } from "../../../core/no-solution.js";
import { MASS_MARGIN } from "../counted/plane.js";
import { merged } from "../counted/sources.js";
import type { Findings, Found, Request } from "../finder.js";
import type { Sector, Verdict } from "../result.js";
import { sectorName } from "../sectors.js";
import { foundOf, isConfirmed, type Track } from "./follow.js";
import { Spectrum, type Root } from "./spectrum.js";

/** A region that is narrower than this may well leave out one of the first overtones. */
const NOTED_SLOPE = 0.1;

/** Undefined if it is neutral within its error. Throws NoSolution if it seems to grow, and finer elements don't confirm it. */
function isGrowing(root: Root): boolean | undefined {
  if (root.omega.im < -root.channel.totalError(root.omega, root.uncertainty)) return false;
  if (root.omega.im > root.uncertainty && root.refine(root.uncertainty).error < root.omega.im / 2)
    return true;
  const { error } = root.refine(0);
  return Math.abs(root.omega.im) > root.channel.totalError(root.omega, error) ? root.omega.im > 0 : undefined;
}

const failureOf = (spectra: (Spectrum | NoSolution)[]): string | undefined =>
  spectra.flatMap((own) => (own instanceof NoSolution ? own.message : (own.rings.failure ?? []))).at(0);

function verdictOn(spectra: (Spectrum | NoSolution)[]): Verdict & { growing: number | null } {
  const counted = spectra.filter((spectrum) => spectrum instanceof Spectrum);
  const signs = counted.flatMap(({ decisive }) => decisive.map((root) => attempt(() => isGrowing(root))));
  const growing = signs.filter((sign) => sign === true).length;
  const failure = failureOf(spectra) ?? signs.find((sign) => sign instanceof NoSolution)?.message;
  const isNeutral = signs.includes(undefined) || counted.some(({ rings }) => !rings.isGapEmpty);
  const reason = failure ?? (isNeutral ? "a mode is neutral within its error, as at a bifurcation" : null);
  return growing > 0
    ? { stable: false, reason: null, growing: failure ? null : growing }
    : { stable: reason ? null : true, reason, growing: reason ? null : 0 };
}

function massiveNotes({ channel: { massive }, lacksSlowRinging }: Spectrum, bound: boolean): string[] {
  return massive.map(({ field }) =>
    bound
      ? `${field} is massive, and these are its bound states`
      : `${field} is massive, and the lists leave out its bound states (see --bound), ${lacksSlowRinging ? "its own modes with Re ω below its mass, " : ""}and what lies within ${100 * MASS_MARGIN}% of its mass`,
  );
}

function listOf(
  sector: Sector,
  spectra: Spectrum[],
  { count, bound = false, tolerance }: Request & { count: number },
): Pick<Findings<Track>, "found" | "shortfall"> & { listed: number; reach: number } {
  const rankOf = ({ omega }: Root): number =>
    !bound ? -omega.im : omega.im > omega.re ? -omega.im : omega.re;
  const first = spectra.flatMap(({ inRings, channel }) =>
    bound && channel.massive.length === 0 ? [] : inRings,
  );
  const sources = spectra.flatMap((spectrum) => (bound ? spectrum.bound : spectrum.ringing));
  const { items: roots, reach, end } = merged(first, sources, rankOf, count);

  // What is as near to the last as they are uncertain may yet overtake it.
  const last = roots[count - 1] as Root | undefined;
  const contenders = roots.filter(
    (root, i) => i < count || (last && rankOf(root) - root.uncertainty < rankOf(last) + last.uncertainty),
  );
  const confirmed: Root[] = [];
  const { size } = spectra[0].channel;
  let shortfall =
    end &&
    `the list ends, since beyond ${bound ? "Re" : "Im"} ω = ${brief((bound ? reach : -reach) / size, 3)} ${end}`;
  for (const root of contenders) {
    const refined = attempt(() => root.refine(tolerance));
    if (refined instanceof NoSolution || !isConfirmed(root.channel, root.omega, refined.error)) {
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

export const without = (verdict: Verdict, shortfall: string): Findings<Track> => ({
  ...verdict,
  found: [],
  shortfall,
  notes: [],
  counted: { growing: null, listed: 0, region: null },
});

/** The spectra are those of all the sector's channels, or why one couldn't be counted. */
export function searchSpectra(
  sector: Sector,
  spectra: (Spectrum | NoSolution)[],
  request: Request & { count: number },
): Findings<Track> {
  const { growing, ...verdict } = verdictOn(spectra);
  const failure = failureOf(spectra);
  if (failure) return without(verdict, failure);
  if (spectra.length === 0)
    return {
      ...verdict,
      found: [],
      shortfall: null,
      notes: [],
      counted: { growing, listed: 0, region: null },
    };

  const counted = spectra as Spectrum[];
  const { count, bound = false } = request;
  const { size } = counted[0].channel;
  const { found, shortfall, listed, reach } = listOf(sector, counted, request);
  const radii = counted.map(({ rings }) => rings.radii.map(({ radius }) => radius / size));
  const region = {
    from: Math.max(...radii.map((own) => own[0])),
    to: Math.min(...radii.map((own) => own[own.length - 1])),
    leastSlope: Math.max(...counted.map(({ leastSlope }) => leastSlope)),
    downTo: bound || count === 0 ? 0 : -reach / size,
  };
  const notes = count > 0 ? counted.flatMap((spectrum) => massiveNotes(spectrum, bound)) : [];
  if (count > 0 && counted.some(({ rings }) => !rings.isGapEmpty))
    notes.push(`${sectorName(sector)}: the list lacks a mode that can't be told from ω = 0`);
  if (region.leastSlope > NOTED_SLOPE)
    notes.push(
      `${sectorName(sector)}: the list is complete only where Re ω > ${brief(region.leastSlope, 2)} |Im ω|`,
    );
  return { ...verdict, found, shortfall, notes, counted: { growing, listed, region } };
}
