/** One mode at any point of a fit's ranges, beside Kerr's. */
import { complex, scaled, type Complex } from "../../../contract/complex.js";
import { unitOf } from "../../core/kernel/units.js";
import { NoSolution } from "../../core/no-solution.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import type { Columns } from "../columns/columns.js";
import { modeColumns } from "../modes/columns.js";
import type { Sector } from "../modes/result.js";
import { shiftedModes } from "../modes/shifts/shifts.js";
import { massOf } from "../modes/units.js";
import { solve } from "../solve/solve.js";
import { solverOver, type FamilyOptions } from "./family.js";
import { unscaledParameters, type Varied } from "./model.js";

/** The mode that is number `n` among those of its sector that one field leads. */
export interface ModeName extends Sector {
  n: number;
  ledBy: string;
}

export interface ModeSample {
  /** By the names of the exported functions. */
  values: Record<string, number>;
  /** That of ω. */
  error: number;
  parameters: Record<string, number>;
  /** Of a shift: the power of the coupling that it multiplies. */
  power?: number;
}

export type ModeSampler = (point: number[], power?: number) => Promise<ModeSample>;

/** A massless field that leaves the hole as it is, for each kind of field that can lead a mode. */
const IN_RELATIVITY: Record<string, { ledBy: string; source: string }> = {
  metric: { ledBy: "metric", source: "action R" },
  scalar: { ledBy: "psi", source: "scalar psi\naction R - nabla_{a}(psi) * nabla^{a}(psi)" },
  vector: {
    ledBy: "A",
    source:
      "vector A with charge q\nparameter q = 0\nF_{a b} = nabla_{a}(A_{b}) - nabla_{b}(A_{a})\naction R - F_{a b} * F^{a b}",
  },
};

const valuesOf = (omega: Complex, kerr: Complex, domega: number, dtau: number): Record<string, number> => ({
  omega_real: omega.re,
  omega_imaginary: omega.im,
  domega,
  dtau,
  kerr_real: kerr.re,
  kerr_imaginary: kerr.im,
});

/** The mode is named at `start`, and followed to each point from the nearest that is known. */
function followerOf(
  columns: Columns,
  solveAt: (point: number[]) => Solution,
  start: number[],
): (point: number[]) => Promise<{ omega: Complex; error: number }> {
  const known: { point: number[]; state: unknown; cells?: number[] }[] = [];
  const visit = async (point: number[], isOnTheWay: boolean, halvings = 0): Promise<number[]> => {
    const distances = known.map((other) => Math.hypot(...point.map((s, i) => s - other.point[i])));
    const nearest = known[distances.lastIndexOf(Math.min(...distances))] as (typeof known)[0] | undefined;
    if (nearest?.cells && distances.includes(0)) return nearest.cells;
    const reading = await columns.read(solveAt(point), nearest?.state, isOnTheWay);
    if (reading !== "too far") {
      const cells = reading.cells as number[];
      known.push({ point, state: reading.state, cells: isOnTheWay ? undefined : cells });
      return cells;
    }
    if (!nearest || halvings > 10) throw new NoSolution("unresolved", "it can't be told from its neighbours");
    await visit(
      point.map((s, i) => (s + nearest.point[i]) / 2),
      true,
      halvings + 1,
    );
    return visit(point, isOnTheWay, halvings + 1);
  };
  return async (point) => {
    if (known.length === 0) await visit(start, true);
    const [real, imaginary, error] = await visit(point, false);
    return { omega: complex(real, imaginary), error };
  };
}

/** ω in the solution's units, and Kerr's at the same mass and spin. `onTheWay` lead from the start over the ranges. */
export async function directSampler(
  theory: Theory,
  options: FamilyOptions,
  vary: Varied[],
  { name, tol, onTheWay }: { name: ModeName; tol: number; onTheWay: number[][] },
): Promise<ModeSampler> {
  const { spacetime, host, kernel } = theory;
  const columns = await modeColumns(theory, { ...name, tol });
  const kind = kernel.fields.find((field) => field.name === name.ledBy && field.role !== "metric")?.role;
  const { ledBy, source } = IN_RELATIVITY[kind ?? "metric"];
  const text = { name: "general relativity", spacetime, uses: [], library: [] };
  const relativity = await host.restore({ ...text, source: `spacetime ${spacetime}\n${source}` });
  // A test scalar is polar, though one that drives the axial functions is listed with those.
  const ofKerr = { ...name, ledBy, tol, ...(kind === "scalar" && { parity: "polar" }) };

  const start = vary.map(() => -1);
  const solveAt = solverOver(theory, { ...options, onPoint: undefined }, vary, [tol / 1e3, tol / 10]);
  for (const point of [start, ...onTheWay]) solveAt(point);
  const { spin } = kernel.roles;
  const spinAt = (point: number[]): number[] => (spin ? [solveAt(point).parameters[spin]] : []);
  const kerrWith = ([chi]: number[]): Solution =>
    solve(relativity, { fix: { mass: 1 }, set: spin ? { [spin]: chi } : {} });
  const modeAt = followerOf(columns, solveAt, start);
  const kerrAt = followerOf(await modeColumns(relativity, ofKerr), kerrWith, spinAt(start));

  return async (point) => {
    const solution = solveAt(point);
    const { omega, error } = await modeAt(point);
    const mass = massOf(solution) ?? NaN;
    const kerr = scaled((await kerrAt(spinAt(point))).omega, 1 / mass);
    const values = { ...valuesOf(omega, kerr, omega.re / kerr.re - 1, kerr.im / omega.im - 1), mass };
    return { values, error, parameters: solution.parameters };
  };
}

/** The first coefficient of Mω that isn't zero, in the coupling over the mass to its dimension. */
export function shiftSampler(
  theory: Theory,
  options: FamilyOptions & { in: string },
  vary: Varied[],
  { name: { n, ledBy, ...sector }, tol }: { name: ModeName; tol: number },
): ModeSampler {
  return async (point, degree) => {
    const settings = unscaledParameters({ vary }, point).map((value, i) => [vary[i].name, value]);
    const set = { ...options.set, ...Object.fromEntries(settings) };
    const asked = {
      ...options,
      ...sector,
      set,
      tol,
      degree,
      only: { n, ledBy },
      onProgress: undefined,
      journal: undefined,
    };
    const { modes, sectors, solution, parameter } = await shiftedModes(theory, asked);
    const series = modes.at(0)?.series;
    if (!series) throw new NoSolution("unresolved", sectors[0].shortfall ?? "there is no such mode");
    const mass = massOf(solution) as number;
    const power = series.length - 1;
    const { dimension = null } = theory.kernel.parameters.find((own) => own.name === parameter) ?? {};
    const unit = mass * unitOf(mass, dimension) ** power;
    const kerr = complex(mass * series[0].real, mass * series[0].imaginary);
    const omega = complex(unit * series[power].real, unit * series[power].imaginary);
    const values = valuesOf(omega, kerr, omega.re / kerr.re, -omega.im / kerr.im);
    return { values, error: unit * series[power].errorEstimate, parameters: solution.parameters, power };
  };
}
