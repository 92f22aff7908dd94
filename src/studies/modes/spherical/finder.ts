/** The modes of spherical black holes. */
import type { Theory } from "../../../core/theory.js";
import type { ModeFinders } from "../finder.js";
import { perturbationsOf } from "../linearised/equations.js";
import { followed, type Track } from "./follow.js";
import { Hole } from "./hole.js";
import { searchSector, workMeter } from "./search.js";
import { shortWavesOn } from "./short-waves.js";

export async function sphericalFinders(theory: Theory): Promise<ModeFinders<Track>> {
  const kernel = await perturbationsOf(theory);
  return (solution) => {
    let known: Hole | undefined;
    const holeFor = (tolerance: number): Hole => (known ??= new Hole(kernel, solution, tolerance));
    return {
      search: (sector, request) => searchSector(holeFor(request.tolerance), sector, request),
      shortWaves: (tolerance) => shortWavesOn(holeFor(tolerance)),
      follow: (track, { tolerance }) => followed(holeFor(tolerance), track, tolerance, workMeter()),
    };
  };
}
