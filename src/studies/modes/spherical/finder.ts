/** The modes of spherical black holes. */
import type { Theory } from "../../../core/theory.js";
import type { ModeFinders } from "../finder.js";
import { perturbationsOf } from "../linearised/equations.js";
import { followed, type Track } from "./follow.js";
import { Hole } from "./hole.js";
import { lossOfHyperbolicity } from "./hyperbolicity.js";
import { searchSector } from "./search.js";

export async function sphericalFinders(theory: Theory): Promise<ModeFinders<Track>> {
  const kernel = await perturbationsOf(theory);
  const [coordinate] = theory.kernel.coordinates;
  return (solution) => {
    let known: Hole | undefined;
    const holeFor = (tolerance: number): Hole => (known ??= new Hole(kernel, solution, tolerance));
    return {
      search(sector, request) {
        const hole = holeFor(request.tolerance);
        const loss = lossOfHyperbolicity(hole.equations, sector, coordinate.name);
        if (loss === null) return searchSector(hole, sector, request);
        const shortfall = "no mode is the least damped where the equations are not hyperbolic";
        return { found: [], shortfall, notes: [], stable: null, reason: loss };
      },
      follow: (track, { tolerance }) => followed(holeFor(tolerance), track, tolerance),
    };
  };
}
