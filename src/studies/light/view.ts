/** What is shown of a shadow and of an image. */
import { headingOf, valueRows } from "../../results/text.js";
import type { View } from "../description/description.js";
import type { Image } from "./image.js";
import type { Shadow } from "./shadow.js";

/** `values` are good to `errorEstimate` of their own size, or of `unit` if that is larger. */
export function sightingOf(
  { theory, solution, inclination, notes }: Shadow | Image,
  values: Record<string, number>,
  { errorEstimate, unit, checks }: { errorEstimate: number; unit: number; checks: string },
): View {
  const units = Object.fromEntries(Object.keys(values).map((name) => [name, unit]));
  return {
    heading: `${headingOf(theory, solution.parameters)}, seen ${inclination}° from the axis`,
    tables: [{ rows: valueRows(values, errorEstimate, units) }],
    remarks: [checks, ...[...solution.notes, ...notes].map((note) => `note: ${note}`)],
  };
}
