import { evenlySpaced } from "../../core/linear/vectors.js";
import { brief } from "../../core/no-solution.js";
import type { Task } from "../description/description.js";
import { geometryOf } from "../geometry/of-solution.js";
import { DEFAULT_TOLERANCE } from "../search/problem.js";
import { Lens, type StrongField } from "./deflection.js";

export interface Lensing {
  rows: { impact: number; angle: number | null; errorEstimate: number | null }[];
  strong: StrongField | null;
  strongRetrograde?: StrongField | null;
  notes: string[];
}

export function run({ solution, options }: Task<{ impact?: number[] }>): Lensing {
  const geometry = geometryOf(solution(), "lensing", "flat");
  const prograde = new Lens(geometry, 1);
  const retrograde = geometry.isSpherical ? prograde : new Lens(geometry, -1);
  const edge = prograde.capture.impact;
  const impacts =
    options.impact ?? evenlySpaced(-5, 3, 49).map((power) => edge + geometry.unit * Math.exp(power));
  const rows = impacts.map((impact) => {
    const isStraight = impact === 0 && geometry.inner === "centre" && geometry.isSpherical;
    const found = isStraight
      ? { value: 0, error: 0 }
      : (impact < 0 ? retrograde : prograde).angle(Math.abs(impact));
    return found && Number.isFinite(found.value + found.error)
      ? { impact, angle: found.value, errorEstimate: found.error }
      : { impact, angle: null, errorEstimate: null };
  });

  const edgeFor = (impact: number): number => (impact < 0 ? retrograde : prograde).capture.impact;
  const missing = rows.filter(({ angle }) => angle === null);
  const lost = missing.filter(({ impact }) => Math.abs(impact) > edgeFor(impact));
  const edges = geometry.isSpherical
    ? `below ${brief(edge, 8)}`
    : `between ${brief(-retrograde.capture.impact, 8)} and ${brief(edge, 8)}`;
  const rough = rows.filter(({ errorEstimate }) => (errorEstimate ?? 0) > (options.tol ?? DEFAULT_TOLERANCE));
  const strong = prograde.strongField() ?? null;
  const unstable = prograde.rings.filter(({ isStable }) => !isStable);
  const notes = [
    missing.length > lost.length &&
      `Rays with an impact parameter ${edges} don't come back, and have no angle.`,
    lost.length > 0 && `The angle could not be found at an impact parameter of ${brief(lost[0].impact)}.`,
    rough.length > 0 &&
      `The estimate is above the tolerance at ${rough.length} of the impact parameters, as at ${brief(rough[0].impact, 8)}: near a light ring the angle magnifies the metric's own error.`,
    !strong && "There is no light ring, and so no strong-field limit.",
    unstable.length > 1 &&
      `The angle diverges at each light ring that a ray can reach. Their impact parameters are ${unstable.map(({ frequency }) => brief(1 / frequency, 8)).join(", ")}.`,
  ].filter((note) => typeof note === "string");
  return {
    rows,
    strong,
    ...(!geometry.isSpherical && { strongRetrograde: retrograde.strongField() ?? null }),
    notes,
  };
}
