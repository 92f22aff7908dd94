/** A shadow's numbers as columns of a sweep or a branch. */
import { InputError, unknownName } from "../../../contract/input-error.js";
import { NoSolution } from "../../core/no-solution.js";
import type { Carrier } from "../columns/columns.js";
import { lackOfGeometry } from "../geometry/geometry.js";
import { requireWholeSource } from "../geometry/observer.js";
import { orFailure } from "../given/solve.js";
import { requireWithin } from "./options.js";
import { radiansOf } from "./ray.js";
import { shadow, type ShadowOptions } from "./shadow.js";

const SETTINGS = ["inclination", "tol", "solarMasses", "distance"];
const COLUMNS = ["areaRadius", "width", "height", "offset", "errorEstimate", "smooth"] as const;

export const shadowCarrier: Carrier = ({ kernel }, settings) => {
  const lack = lackOfGeometry(kernel, "a shadow", "flat");
  if (lack) throw new InputError(lack);
  const unknown = Object.keys(settings).find((name) => !SETTINGS.includes(name));
  if (unknown !== undefined) throw unknownName("setting of a shadow", unknown, SETTINGS);
  const options = settings as ShadowOptions;
  radiansOf(options.inclination ?? 0);
  requireWholeSource(options);
  const isOnSky = options.distance !== undefined;
  requireWithin("the tolerance", options.tol ?? 0, 0, 1);
  return {
    names: [...COLUMNS, ...(isOnSky ? ["microarcseconds"] : [])].map(
      (name) => `shadow${name[0].toUpperCase()}${name.slice(1)}`,
    ),
    read(solution) {
      // Along a family of given metrics, the far end may change its kind.
      const found = orFailure(() => shadow(solution, options));
      if (found instanceof NoSolution) throw found;
      const diameter = (2 * found.areaRadius * (found.microarcsecondsPerMass ?? NaN)) / found.mass;
      return {
        cells: [...COLUMNS.map((name) => found[name]), ...(isOnSky ? [diameter] : [])],
        notes: found.notes,
      };
    },
  };
};
