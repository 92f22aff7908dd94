import { plainName } from "../../../contract/greek.js";
import { InputError, unknownName } from "../../../contract/input-error.js";
import { EQUATOR, JET_ORDERS, jetSizeIn } from "../../../contract/kernel.js";
import { warnOfUnknown } from "../../../contract/warnings.js";
import type { Approximation, Grid } from "../grids/grid.js";
import { Profiles } from "../kernel/profiles.js";
import { brief } from "../no-solution.js";
import { MARGIN, ROUNDING } from "../precision.js";
import type { Theory } from "../theory.js";
import { reportOf, type Report } from "./report.js";
import type { Verified } from "./verify.js";

export interface EvaluateOptions {
  /** The polar angle; the equator if not given. */
  theta?: number;
  /** The order of the derivative along x. */
  derivative?: number;
  thetaDerivative?: number;
}

export interface Solution extends Report {
  readonly kind: "solution";
  readonly theory: Theory;
  /** A field or one of its derivatives up to the second, or the value of a profile such as f, m or kretschmann. */
  evaluate(name: string, x: number, options?: EvaluateOptions): number;
  toJSON(): Report;
  /** @internal */
  readonly approximation: Approximation;
  /** @internal The coarser grid, from which a restart begins. */
  readonly seedGrid: Grid;
}

const hidden = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true });

export function solutionOf(
  theory: Theory,
  given: Omit<Report, "notes"> & Partial<Report>,
  approximation: Approximation,
  seedGrid: Grid,
): Solution {
  const { kernel } = theory;
  const report = { ...given, notes: given.notes ?? [] };
  let profiles: Profiles | undefined;
  const accuracy = MARGIN * Math.max(report.errorEstimate, MARGIN * ROUNDING);
  const evaluate: Solution["evaluate"] = (name, x, options) => {
    if (options) warnOfUnknown("evaluate", ["theta", "derivative", "thetaDerivative"], options);
    const { theta = EQUATOR, derivative = 0, thetaDerivative = 0 } = options ?? {};
    profiles ??= new Profiles(kernel, approximation, accuracy);
    const index = profiles.names.indexOf(plainName(name));
    if (index < 0) throw unknownName("field or profile", name, profiles.names);
    const [{ name: coordinate, from, to }] = kernel.coordinates;
    if (!(x >= from && x <= to))
      throw new InputError(`${coordinate} = ${x} lies outside the interval from ${from} to ${to}`);
    const field = index - kernel.profiles.names.length;
    const entry = JET_ORDERS.findIndex(([inX, inTheta]) => inX === derivative && inTheta === thetaDerivative);
    if (entry < 0 || (entry > 0 && field < 0))
      throw new InputError(
        `only the fields (${theory.fields.join(", ")}) have derivatives, and those up to the second`,
      );
    const jetSize = jetSizeIn(kernel.coordinates.length);
    if (entry >= jetSize) return 0;
    const value = field < 0 ? profiles.at(x, theta)[index] : profiles.jets(x, theta)[field * jetSize + entry];
    const cut = approximation.grid.axis.to;
    if (x <= cut || !Number.isNaN(value)) return value;
    throw new InputError(
      `${name} is known only up to ${coordinate} = ${brief(cut)}, where the half line was cut, since it is neither constant nor straight there`,
    );
  };
  // Printing a solution should show its numbers, and not its machinery.
  return Object.defineProperties({ kind: "solution", ...report } as Solution, {
    theory: hidden(theory),
    evaluate: hidden(evaluate),
    toJSON: hidden(() => report),
    approximation: hidden(approximation),
    seedGrid: hidden(seedGrid),
  });
}

export const verifiedSolution = (theory: Theory, verified: Verified): Solution =>
  solutionOf(theory, reportOf(theory.kernel, verified), verified.solution, verified.seed.grid);
