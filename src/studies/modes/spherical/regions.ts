/** What each region of a system's spectrum holds, and which of its eigenvalues can be modes. */
import type { Complex } from "../../../../contract/complex.js";
import { sharesOf } from "../eigenpair.js";
import type { RadialSystem } from "./collocation.js";
import type { Estimate } from "./converge.js";
import { SIZES, type Grids } from "./grids.js";
import type { Hole } from "./hole.js";
import { angleAboveContinuum, placeOf, type Place } from "./masses.js";
import type { Wanted } from "./survey.js";
import { eikonalFrequency, FAR, FAST_GROWTH, ON_AXIS, SLOW } from "./thresholds.js";

export function leaderOf(grids: Grids, system: RadialSystem, mode: Estimate): string {
  const { waves } = system;
  if (waves.length === 1) return waves[0];
  const parts = waves.map((field) =>
    mode.vector.map((part, i) =>
      system.fields[Math.floor(i / (2 * SIZES[mode.level]))] === field ? part : 0,
    ),
  );
  const shares = sharesOf(grids.pencil(system, mode.level), mode, parts);
  return waves[shares.indexOf(Math.max(...shares))] ?? waves[0];
}

/** Only a field of negative energy makes a mode oscillate as it grows, so off the axis false eigenvalues are the rule. */
function fastPlace({ re, im }: Complex): Place {
  if (im < Math.max(FAST_GROWTH, Math.abs(re) / 2)) return "hidden";
  return Math.abs(re) < ON_AXIS * im ? "open" : im < FAR * FAST_GROWTH ? "crowded" : "hidden";
}

export function wantedOn(hole: Hole, grids: Grids, system: RadialSystem, count: number): Wanted {
  const masses = hole.massesIn(system);
  const squares = [...masses.values()];
  const { angle } = grids.contour;
  const frequency = Math.sqrt(Math.max(1, eikonalFrequency(system.l) ** 2, ...squares));
  const shared = {
    count,
    frequency,
    masses: squares.map(Math.sqrt),
    far: FAR * frequency,
    isEndless: true,
    needsWitness: false,
  };
  const isBound = (mode: Estimate): boolean => {
    const bound = [...masses].filter(([, squared]) => angleAboveContinuum(mode.omega, squared, angle) < 0);
    return mode.omega.im < -mode.error && bound.some(([field]) => field === leaderOf(grids, system, mode));
  };
  const slowest = system.fields.includes("metric") ? SLOW : 0;
  switch (grids.tuning.region) {
    case "fast":
      return {
        ...{ ...shared, far: Infinity, isEndless: false },
        placeOf: fastPlace,
        isListed: () => true,
      };
    case "bound":
      return {
        ...{ ...shared, far: Infinity, isEndless: false },
        // The rest is left to the usual contour. The hole's own changes lie at zero, and this one blurs them.
        placeOf: ({ re, im }) => (im > Math.max(Math.abs(re), slowest) ? "open" : "hidden"),
        isListed: () => true,
      };
    case "steep":
      return {
        ...shared,
        // The upper half plane is another sheet here.
        placeOf: (omega) => (omega.im > 0 ? "hidden" : "open"),
        isListed: ({ omega }) => omega.im < 0,
      };
    case "usual":
      return {
        ...shared,
        // A heavy field may have no damped mode that this contour reaches.
        needsWitness: masses.size === 0,
        placeOf: (omega) => placeOf(omega, squares, angle),
        isListed: (mode) => !isBound(mode),
      };
  }
}
