/** A theory's linearised equations, with the constants of one black hole put in. */
import { perturbationLayoutOf, SLOTS } from "../../../../contract/perturbation.js";
import type { PerturbationKernel, Program } from "../../../../contract/perturbation.js";
import { EQUATOR, JET_ORDERS, jetSizeIn } from "../../../../contract/kernel.js";
import { FieldSampler } from "../../../core/grids/sampler.js";
import { constantsOf } from "../../../core/grids/transfer.js";
import { complex, type Complex } from "../../../../contract/complex.js";
import type { ComplexVector } from "../complex/matrix.js";
import type { Solution } from "../../../core/solver/solution.js";
import type { Theory } from "../../../core/theory.js";
import { run } from "./program.js";

/** Generated on first use, and cached. */
export const perturbationsOf = async ({ host, text }: Theory): Promise<PerturbationKernel> =>
  (await host.derive(text, "writePerturbations", undefined)) as PerturbationKernel;

/** A place, with the jets of the background's fields there, whose derivatives are along y. */
export interface BackgroundPoint {
  y: Complex;
  theta?: number;
  jets: ComplexVector;
}

type Hole = Pick<Solution, "theory" | "parameters" | "outputs" | "approximation">;

export function constantsByKind(
  { theory, parameters, outputs, approximation }: Hole,
  settings: Record<string, number> = {},
): Record<PerturbationKernel["constants"][0]["kind"], Record<string, number | null>> {
  const solved = constantsOf(approximation);
  const unknowns = Object.fromEntries(theory.kernel.unknowns.map((name, i) => [name, solved[i]]));
  const { fields, coordinates } = theory.kernel;
  const jetSize = jetSizeIn(coordinates.length);
  const far = new Float64Array(fields.length * jetSize);
  new FieldSampler(approximation).jetsAt(coordinates[0].to, EQUATOR, far);
  const slopes = Object.fromEntries(fields.map((_, i) => [i, far[i * jetSize + 1]]));
  return { parameter: parameters, unknown: unknowns, output: outputs, slope: slopes, setting: settings };
}

export class LinearisedEquations {
  /** The black hole's size, which is the unit of τ. */
  readonly size: number;
  private readonly input: ComplexVector;
  private readonly firstJet: number;
  private readonly sampler: FieldSampler;

  /** `settings` replace the defaults of the ansatz, such as its `tilt`. */
  constructor(
    readonly kernel: PerturbationKernel,
    hole: Hole,
    settings: Record<string, number> = {},
  ) {
    const layout = perturbationLayoutOf(kernel);
    const { theory, parameters, approximation } = hole;
    const values = constantsByKind(hole, settings);
    this.input = new Float64Array(2 * layout.size);
    kernel.constants.forEach(({ name, kind, value }, i) => {
      this.input[2 * (layout.constants + i)] = values[kind][name] ?? value ?? NaN;
    });
    this.firstJet = layout.jets;
    this.sampler = new FieldSampler(approximation);
    this.size = parameters[theory.kernel.parameters.find(({ role }) => role === "size")?.name ?? ""];
  }

  /** One for each of the kernel's terms, or for each result of a slice of their program. */
  coefficientsAt(
    point: BackgroundPoint,
    { l = 0, m = 0 }: { l?: number; m?: number },
    program = this.kernel.coefficients,
  ): ComplexVector {
    this.input[2 * SLOTS.l] = l;
    this.input[2 * SLOTS.m] = m;
    return this.runAt(program, point);
  }

  /** The same at many points at once, which is several times faster for each. */
  coefficientsAtEach(points: BackgroundPoint[], { l, m }: { l: number; m: number }): ComplexVector[] {
    const { input, kernel } = this;
    [input[2 * SLOTS.l], input[2 * SLOTS.m]] = [l, m];
    const inputs = new Float64Array(points.length * input.length);
    points.forEach((point, i) => inputs.set(this.inputAt(point), i * input.length));
    const results = run(kernel.coefficients, inputs, points.length);
    const width = results.length / points.length;
    return points.map((_, i) => results.subarray(i * width, (i + 1) * width));
  }

  /** The residual of each field's equation, and then its derivatives by the jets, row by row. */
  backgroundEquationsAt(point: BackgroundPoint): ComplexVector {
    return this.runAt(this.kernel.backgroundEquations, point);
  }

  /** f = −g_tt, f / r² and dr* / dy, and then their derivatives along y. */
  geometryAt(point: BackgroundPoint): ComplexVector {
    return this.runAt(this.kernel.slicing, point);
  }

  /** One for each term of the kernel's symbol. */
  symbolAt(point: BackgroundPoint): ComplexVector {
    return this.runAt(this.kernel.symbol.coefficients, point);
  }

  /** The coordinate of the solution itself. */
  backgroundCoordinate(y: number): number {
    return this.coordinateJet(y)[0];
  }

  /** The solution at a real y between the ends. The chain rule magnifies its noise as 1 / y². */
  pointAt(y: number, theta = EQUATOR): BackgroundPoint {
    const { fields, jetSize } = this.kernel.background;
    const [x, slope, bend] = this.coordinateJet(y);
    const alongX = new Float64Array(fields * jetSize);
    this.sampler.jetsAt(x, theta, alongX);
    const jets = new Float64Array(2 * alongX.length);
    alongX.forEach((value, i) => {
      const [inX] = JET_ORDERS[i % jetSize];
      jets[2 * i] = value * slope ** inX + (inX === 2 ? alongX[i - 1] * bend : 0);
    });
    return { y: complex(y), theta, jets };
  }

  hasGaugeSymmetry(field: string): boolean {
    const breaking = run(this.kernel.gaugeBreaking, this.input);
    const at = 2 * this.kernel.fields.findIndex(({ name }) => name === field);
    return breaking[at] === 0 && breaking[at + 1] === 0;
  }

  private coordinateJet(y: number): ComplexVector {
    const jet = this.runAt(this.kernel.backgroundCoordinate, { y: complex(y), jets: new Float64Array(0) });
    return jet.filter((_, i) => i % 2 === 0);
  }

  private runAt(program: Program, point: BackgroundPoint): ComplexVector {
    return run(program, this.inputAt(point));
  }

  private inputAt({ y, theta = EQUATOR, jets }: BackgroundPoint): ComplexVector {
    this.input.set([y.re, y.im], 2 * SLOTS.y);
    this.input[2 * SLOTS.theta] = theta;
    this.input.set(jets, 2 * this.firstJet);
    return this.input;
  }
}
