/** The verdict on a static hole for every l: a count of the growing modes of low degree, and short waves for the rest. */
import type { Solution } from "../../core/solver/solution.js";
import type { ModeFinders } from "../modes/finder.js";
import { verdictOnAll, type SectorReport, type Verdict } from "../modes/result.js";
import { sectorName, sectorsOf } from "../modes/sectors.js";

export interface Stability extends Verdict {
  sectors: Omit<SectorReport, "shortfall">[];
  shortWaves: Verdict;
  notes: string[];
}

export interface StabilityRequest {
  /** The highest degree to count. */
  l: number;
  tolerance: number;
  /** Ends at the first thing that grows. */
  isBrief?: boolean;
  onProgress?(text: string): void;
}

export async function stabilityOf(
  finders: ModeFinders,
  solution: Solution,
  request: StabilityRequest,
): Promise<Stability> {
  const { l, tolerance, isBrief, onProgress } = request;
  const finder = finders(solution);
  const untested = { stable: null, reason: "short waves are not tested here", seesGhosts: false };
  const { seesGhosts, ...shortWaves } = finder.shortWaves?.(tolerance) ?? untested;
  const sectors: Stability["sectors"] = [];
  for (const sector of sectorsOf({ l: { from: 0, to: l } }, () => 0)) {
    if (isBrief && verdictOnAll([shortWaves, ...sectors]).stable === false) break;
    onProgress?.(`counting ${sectorName(sector)}`);
    const { stable, reason, shortfall, counted } = await finder.search(sector, { count: 0, tolerance });
    sectors.push({
      ...sector,
      stable,
      reason: stable === false ? (shortfall ?? "a mode grows") : reason,
      counted,
    });
  }
  const named = sectors.map((sector) => ({
    ...sector,
    reason: sector.reason && `${sectorName(sector)}: ${sector.reason}`,
  }));
  const notes = seesGhosts
    ? []
    : ["ghosts are not looked for, since only an action gives the sign of a field's energy"];
  return { ...verdictOnAll([...named, shortWaves]), sectors, shortWaves, notes };
}
