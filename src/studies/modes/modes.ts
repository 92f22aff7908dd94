/** The quasinormal modes of a black hole, and whether it is stable. */
import { DEFAULT_TOLERANCE } from "../search/problem.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import { solve } from "../solve/solve.js";
import type { StartOptions } from "../solve/restart.js";
import { kept, NO_JOURNAL, type Journal } from "../description/journal.js";
import type { Findings, ModeFinders } from "./finder.js";
import { methodFor } from "./method.js";
import { modesOf, verdictOnAll, type Mode, type Modes } from "./result.js";
import type { ProbeOptions } from "./scope.js";
import { sectorName, sectorsOf, type SectorOptions } from "./sectors.js";
import { inSeconds, massOf } from "./units.js";

export interface ModesOptions extends SectorOptions, ProbeOptions, Omit<StartOptions, "onProgress"> {
  /** The most modes to list for each l and parity. */
  count?: number;
  /** Lists the bound states of massive fields, the most tightly bound first, in the place of the ringing modes. */
  bound?: boolean;
  /** The hole's mass in suns, which gives each mode its `hertz` and its `dampingTime`. */
  solarMasses?: number;
  /** @internal */
  onProgress?(text: string): void;
  /** @internal */
  journal?: Journal;
}

type SectorFindings = Omit<Findings<unknown>, "found"> & { modes: Mode[] };

/** Checks all that can be checked without a solution, and gets the linearised equations. */
export async function prepareModes(
  theory: Theory,
  options: ModesOptions,
  finders?: ModeFinders,
): Promise<(solution: Solution) => Promise<Modes>> {
  const {
    count,
    bound,
    solarMasses,
    tol: tolerance = DEFAULT_TOLERANCE,
    onProgress,
    journal = NO_JOURNAL,
  } = options;
  const method = methodFor(theory, options);
  // A test field has one parity, or two that ring alike.
  const parity =
    options.parity ?? (options.probe && ({ scalar: "polar", vector: "axial" } as const)[options.probe]);
  const sectors = sectorsOf({ ...options, parity }, method.usualOrder);
  const finderFor = finders ?? (await method.finders(theory));

  return async (solution) => {
    const finder = finderFor(solution);
    const all: SectorFindings[] = [];
    for (const sector of sectors) {
      const searched = async (): Promise<SectorFindings> => {
        const { found, ...rest } = await finder.search(sector, { count, bound, tolerance, onProgress });
        return { ...rest, modes: found.map(({ mode }) => mode) };
      };
      all.push(await kept(journal, sectorName(sector), searched));
    }
    const shortWaves = finder.shortWaves?.(tolerance);
    const ofShortWaves =
      shortWaves?.stable === false
        ? [`whatever these sectors do, the hole is unstable: ${shortWaves.reason}`]
        : [];

    const mass = massOf(solution);
    const modes = all.flatMap((own) => own.modes);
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
      ...(options.probe && { probe: options.probe, probeMass: options.probeMass ?? 0 }),
      notes: [...new Set(all.flatMap(({ notes }) => notes)), ...ofShortWaves],
    });
  };
}

/** Of a solution, or of the one that `solve` finds for a theory with these options. */
export async function modes(subject: Theory | Solution, options: ModesOptions = {}): Promise<Modes> {
  const isSolved = "theory" in subject;
  const modesAbout = await prepareModes(isSolved ? subject.theory : subject, options);
  return modesAbout(isSolved ? subject : solve(subject, { ...options, onProgress: undefined }));
}
