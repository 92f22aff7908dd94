import { roughly } from "../../results/digits.js";
import { edgeTable } from "../../results/images/tables.js";
import type { Task, View } from "../description/description.js";
import { shadow, type Shadow, type ShadowOptions } from "./shadow.js";
import { sightingOf } from "./view.js";

export const run = ({ solution, options }: Task<ShadowOptions>): Shadow => shadow(solution(), options);

export function view(result: Shadow): View {
  const { areaRadius, width, height, offset, mass, errorEstimate, drift } = result;
  const checks = `error estimate ${roughly(errorEstimate)} masses, drift of the rays ${roughly(drift)}`;
  return sightingOf(
    result,
    { areaRadius, width, height, offset, mass },
    { errorEstimate, unit: mass, checks },
  );
}

export const csv = edgeTable;
