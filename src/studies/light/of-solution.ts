/** The geometry of a solution, from the metric that its spacetime's files declare. */
import { InputError, printable } from "../../../contract/input-error.js";
import { layoutOf, type Kernel } from "../../../contract/kernel.js";
import { FieldSampler } from "../../core/grids/sampler.js";
import { constantsOf } from "../../core/grids/transfer.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Geometry } from "./geometry.js";
import { DIMENSIONS, metricEvaluator, tabulateMetric, type Metric } from "./metric.js";

/** The components of a circular metric by their axes, in the order of geometry.ts. */
const CIRCULAR = ["0,0", "0,3", "1,1", "2,2", "3,3"];

/** `what` is the study, as in "a shadow". */
export function requireDistantObserver(
  { spacetime, ends, roles, metricComponents }: Kernel,
  what: string,
): void {
  if (spacetime === null) throw new InputError(`${what} needs a black hole, and this is a plain problem`);
  const lack = [
    (ends[0] !== "horizon" || ends[1] !== "flat") && "a horizon and an asymptotically flat end",
    roles.mass === undefined && "a mass",
    metricComponents.some((axes) => !CIRCULAR.includes(axes.join())) &&
      "a metric whose only cross term is dt dφ",
  ].find(Boolean);
  if (lack)
    throw new InputError(`${what} needs ${lack}, which the ${printable(spacetime)} spacetime doesn't have`);
}

export function geometryOf(solution: Solution, what: string): Geometry {
  if (solution?.kind !== "solution")
    throw new InputError(`${what} needs a solution, as \`solve\` returns it`);
  const { theory, approximation, outputs, parameters, errorEstimate } = solution;
  const { kernel } = theory;
  requireDistantObserver(kernel, what);
  const valueOf = (name = ""): number => ({ ...parameters, ...outputs })[name] ?? 0;
  const mass = valueOf(kernel.roles.mass);
  if (!(mass > 0)) throw new InputError(`${what} needs a positive mass, and this solution's is ${mass}`);

  const layout = layoutOf(kernel);
  const sampler = new FieldSampler(approximation);
  const [input, out] = [new Float64Array(layout.size), new Float64Array(kernel.metric.names.length)];
  input.set(constantsOf(approximation), layout.unknowns);
  const places = CIRCULAR.map((axes) => kernel.metricComponents.findIndex((other) => other.join() === axes));
  const stride = out.length / kernel.metricComponents.length;
  const componentsAt = (x: number, theta: number): number[] => {
    [input[0], input[1]] = [x, theta];
    sampler.jetsAt(x, theta, input, layout.jets);
    kernel.metric.value(input, out);
    return places.map((place, i) => (place < 0 ? 0 : out[stride * place] / mass ** DIMENSIONS[i]));
  };
  return { mass, spin: valueOf(kernel.roles.spin), errorEstimate, componentsAt };
}

/** A fast evaluator of a black hole's metric and its first derivatives. */
export function metricOf(solution: Solution): Metric {
  const geometry = geometryOf(solution, "the fast metric");
  return metricEvaluator(tabulateMetric(geometry), geometry.mass);
}
