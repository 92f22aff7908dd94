/** The geometry of a solution, and what a study may demand of it. */
import { InputError, printable } from "../../../contract/input-error.js";
import { layoutOf, type Kernel } from "../../../contract/kernel.js";
import { COMPONENT_AXES } from "../../../contract/metric.js";
import { FieldSampler } from "../../core/grids/sampler.js";
import { constantsOf } from "../../core/grids/transfer.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Geometry, InnerEnd, OuterEnd } from "./geometry.js";
import { metricReader } from "./of-kernel.js";

const INNER_ENDS: Record<InnerEnd, string> = {
  horizon: "a black hole",
  throat: "a wormhole",
  centre: "a star",
  singularity: "a naked singularity",
};

const OUTER_ENDS: Record<OuterEnd, string> = {
  flat: "is asymptotically flat",
  ds: "lies inside a cosmological horizon",
  ads: "is anti-de Sitter far away",
  other: "is neither flat, de Sitter nor anti-de Sitter far away",
};

/** As in "a wormhole that is asymptotically flat". */
export const described = ({ inner, outer }: Pick<Geometry, "inner" | "outer">): string =>
  `${INNER_ENDS[inner]} that ${OUTER_ENDS[outer]}`;

/** Refuses what can be refused before anything is solved. `what` is the study, as in "a shadow". */
export function requireGeometry(kernel: Kernel, what: string, far?: "flat"): void {
  const { spacetime, ends, metricComponents } = kernel;
  if (spacetime === null) throw new InputError(`${what} needs a black hole, and this is a plain problem`);
  const lack = [
    !(Object.hasOwn(INNER_ENDS, ends[0]) && Object.hasOwn(OUTER_ENDS, ends[1])) && "ends of a known kind",
    far && ends[1] !== far && "an asymptotically flat end",
    metricComponents.some((axes) => !COMPONENT_AXES.some((known) => known.join() === axes.join())) &&
      "a metric whose only cross term is dt dφ",
  ].find(Boolean);
  if (lack)
    throw new InputError(`${what} needs ${lack}, which the ${printable(spacetime)} spacetime doesn't have`);
}

function solvedGeometry({ theory, approximation, outputs, parameters, errorEstimate }: Solution): Geometry {
  const { kernel } = theory;
  const { roles, ends } = kernel;
  const valueOf = (name = ""): number => outputs[name] ?? parameters[name] ?? NaN;
  const mass = valueOf(roles.mass);
  const size = valueOf(kernel.parameters.find(({ role }) => role === "size")?.name);

  const layout = layoutOf(kernel);
  const sampler = new FieldSampler(approximation);
  const input = new Float64Array(layout.size);
  input.set(constantsOf(approximation), layout.unknowns);
  const read = metricReader(kernel.metric, kernel.metricComponents);
  return {
    inner: ends[0] as InnerEnd,
    outer: ends[1] as OuterEnd,
    isSpherical: kernel.coordinates.length === 1,
    mass,
    spin: valueOf(roles.spin) || valueOf(roles.angularMomentum) / mass ** 2 || 0,
    unit: mass > 0 ? mass : size || 1,
    errorEstimate,
    at(x, theta) {
      [input[0], input[1]] = [x, theta];
      sampler.jetsAt(x, theta, input, layout.jets);
      return read(input);
    },
  };
}

/** `far` is the outer end that the study needs, if it needs one. */
export function geometryOf(solution: Solution, what: string, far?: "flat"): Geometry {
  if (solution?.kind !== "solution")
    throw new InputError(`${what} needs a solution, as \`solve\` returns it`);
  requireGeometry(solution.theory.kernel, what, far);
  return solvedGeometry(solution);
}
