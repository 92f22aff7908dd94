/** What is said of a black hole's quasinormal modes. */
import type { Parity } from "../../../contract/perturbation.js";
import type { Report } from "../../core/solver/report.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";

export interface Sector {
  l: number;
  m: number;
  parity: Parity;
}

/** It goes as exp(−iωt), with ω = real + i · imaginary in the solution's units. */
export interface Mode extends Sector {
  real: number;
  imaginary: number;
  /** Bounds the error of ω, in the same units. */
  errorEstimate: number;
  /** The field that carries most of the mode, or "metric". */
  ledBy: string;
  /** Given a mass in suns, the frequency. */
  hertz?: number;
  /** Given a mass in suns, the seconds in which it falls by the factor e; negative if it grows. */
  dampingTime?: number;
}

export interface Verdict {
  /** False if a mode grows, true if none does, and null if that can't be told. */
  stable: boolean | null;
  /** Why it can't be told. */
  reason: string | null;
}

export interface SectorReport extends Sector, Verdict {
  /** Why the list of this sector ends before it has as many modes as were asked for. */
  shortfall: string | null;
}

export interface ModesReport extends Verdict {
  solution: Report;
  /** By sector, and within one the least damped first. */
  modes: Mode[];
  sectors: SectorReport[];
  notes: string[];
}

export interface Modes extends ModesReport {
  readonly kind: "modes";
  readonly theory: Theory;
  readonly solution: Solution;
  toJSON(): ModesReport;
}

export function modesOf(solution: Solution, findings: Omit<ModesReport, "solution">): Modes {
  const { stable, reason, modes, sectors, notes } = findings;
  const report = { stable, reason, modes, sectors, notes };
  const toJSON = (): ModesReport => ({ solution: solution.toJSON(), ...report });
  const result = { kind: "modes" as const, theory: solution.theory, solution, ...report, toJSON };
  return Object.defineProperties(result, { theory: { enumerable: false }, toJSON: { enumerable: false } });
}

/** One sector that is unstable decides it, and otherwise one that is in doubt. */
export function verdictOnAll(verdicts: Verdict[]): Verdict {
  const { stable, reason } = verdicts.find(({ stable }) => stable === false) ??
    verdicts.find(({ stable }) => stable === null) ?? { stable: true, reason: null };
  return { stable, reason };
}
