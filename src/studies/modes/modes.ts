/** The quasinormal modes of a black hole, and whether it is stable. */
import { DEFAULT_TOLERANCE } from "../search/problem.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import { solve } from "../solve/solve.js";
import type { StartOptions } from "../solve/restart.js";
import type { Findings } from "./finder.js";
import { methodFor } from "./method.js";
import { modesOf, verdictOnAll, type Modes } from "./result.js";
import { sectorName, sectorsOf, wholeNumber, type SectorOptions } from "./sectors.js";
import { inSeconds, massOf, requireSolarMasses } from "./units.js";

export interface ModesOptions extends SectorOptions, Omit<StartOptions, "onProgress"> {
  /** The most modes to list for each l and parity. */
  count?: number;
  /** Lists the bound states of massive fields, the most tightly bound first, in the place of the ringing modes. */
  bound?: boolean;
  /** The hole's mass in suns, which gives each mode its `hertz` and its `dampingTime`. */
  solarMasses?: number;
  /** @internal */
  onProgress?(text: string): void;
}

const MOST_COUNT = 100;

/** Checks all that can be checked without a solution, and gets the linearised equations. */
export async function prepareModes(
  theory: Theory,
  options: ModesOptions,
): Promise<(solution: Solution) => Promise<Modes>> {
  const { count, bound, solarMasses, tol: tolerance = DEFAULT_TOLERANCE, onProgress } = options;
  const method = methodFor(theory);
  const sectors = sectorsOf(options, method.usualOrder);
  if (count !== undefined) wholeNumber("the count of modes", count, 1, MOST_COUNT);
  if (solarMasses !== undefined) requireSolarMasses(solarMasses);
  const finderFor = await method.finders(theory);

  return async (solution) => {
    const finder = finderFor(solution);
    const all: Findings<unknown>[] = [];
    for (const sector of sectors)
      all.push(await finder.search(sector, { count, bound, tolerance, onProgress }));

    const mass = massOf(solution);
    const modes = all.flatMap(({ found }) => found.map(({ mode }) => mode));
    const reports = all.map(({ stable, reason, shortfall, counted }, i) => ({
      ...sectors[i],
      stable,
      reason,
      shortfall,
      ...(counted && { counted }),
    }));
    const named = reports.map(({ stable, reason }, i) => ({
      stable,
      reason: reason && `${sectorName(sectors[i])}: ${reason}`,
    }));
    return modesOf(solution, {
      ...verdictOnAll(named),
      modes: mass && solarMasses ? modes.map((mode) => inSeconds(mode, mass, solarMasses)) : modes,
      sectors: reports,
      notes: [...new Set(all.flatMap(({ notes }) => notes))],
    });
  };
}

/** Of a solution, or of the one that `solve` finds for a theory with these options. */
export async function modes(subject: Theory | Solution, options: ModesOptions = {}): Promise<Modes> {
  const isSolved = "theory" in subject;
  const modesAbout = await prepareModes(isSolved ? subject.theory : subject, options);
  return modesAbout(isSolved ? subject : solve(subject, { ...options, onProgress: undefined }));
}
