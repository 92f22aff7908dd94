import { brief } from "../../core/no-solution.js";
import { roughly } from "../../results/digits.js";
import { edgeTable } from "../../results/images/tables.js";
import type { Task, View } from "../description/description.js";
import { requireWholeSource } from "../geometry/observer.js";
import { shadow, type Shadow, type ShadowOptions } from "./shadow.js";
import { sightingOf } from "./view.js";

export function run({ solution, options }: Task<ShadowOptions>): Shadow {
  requireWholeSource(options);
  return shadow(solution(), options);
}

export function view(result: Shadow): View {
  const { areaRadius, width, height, offset, mass, errorEstimate, drift } = result;
  const checks = `error estimate ${roughly(errorEstimate)} masses, drift of the rays ${roughly(drift)}`;
  const angle = (result.microarcsecondsPerMass ?? NaN) / mass;
  const diameter = angle ? `, diameter ${brief(2 * areaRadius * angle, 6)} µas` : "";
  return sightingOf(
    result,
    { areaRadius, width, height, offset, mass },
    { errorEstimate, unit: mass, checks: checks + diameter },
  );
}

export const csv = edgeTable;
