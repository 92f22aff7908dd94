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
  /** Bounds the error of `imaginary` alone, where that is known better, as for a bound state. */
  imaginaryErrorEstimate?: number;
  /** Its series in a parameter, from the power 0 up. */
  series?: { real: number; imaginary: number; errorEstimate: number }[];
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

/** How many zeros of the Jost determinant two regions of the ω plane hold, with a mode and its mirror image −ω* as one. */
export interface Counts {
  /** Null if they couldn't be counted. */
  growing: number | null;
  /** In the region that the list is complete in, which reaches down to its last mode. */
  listed: number;
  /**
   * In the solution's units. The growing modes are counted for |ω| from `from` to `to`. The list's region goes on down to
   * Im ω = `downTo`, where Re ω exceeds `leastSlope` times |Im ω|.
   */
  region: { from: number; to: number; downTo: number; leastSlope: number } | null;
}

export interface SectorReport extends Sector, Verdict {
  counted?: Counts;
  /** Why the list of this sector ends before it has as many modes as were asked for. */
  shortfall: string | null;
}

export interface ModesReport extends Verdict {
  solution: Report;
  /** By sector, and within one the least damped first. */
  modes: Mode[];
  sectors: SectorReport[];
  notes: string[];
  /** The one in which the modes have their `series`. */
  parameter?: string;
  /** The test field that has these modes, if they are not the theory's own. */
  probe?: "scalar" | "vector";
  probeMass?: number;
}

export interface Modes extends ModesReport {
  readonly kind: "modes";
  readonly theory: Theory;
  readonly solution: Solution;
  toJSON(): ModesReport;
}

export function modesOf(solution: Solution, findings: Omit<ModesReport, "solution">): Modes {
  const { stable, reason, modes, sectors, notes, parameter, probe, probeMass } = findings;
  const report = {
    stable,
    reason,
    modes,
    sectors,
    notes,
    ...(parameter !== undefined && { parameter }),
    ...(probe && { probe, probeMass }),
  };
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
