/** The geometry of a solution, whether it was solved, summed or given. */
import { InputError } from "../../../contract/input-error.js";
import { layoutOf } from "../../../contract/kernel.js";
import { FieldSampler } from "../../core/grids/sampler.js";
import { constantsOf } from "../../core/grids/transfer.js";
import type { Solution } from "../../core/solver/solution.js";
import { described, lackOfGeometry, type Geometry, type InnerEnd, type OuterEnd } from "./geometry.js";
import { survey } from "./given/survey.js";
import { metricReader } from "./of-kernel.js";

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
  const { kernel } = solution.theory;
  const lack = lackOfGeometry(kernel, what, far);
  if (lack) throw new InputError(lack);
  if (!kernel.given) return solvedGeometry(solution);
  const found = survey(
    kernel,
    kernel.parameters.map(({ name }) => solution.parameters[name]),
  );
  const { geometry } = found;
  if (far && geometry.outer !== far)
    throw new InputError(
      `${what} needs an asymptotically flat end, and this is ${described(geometry)}`,
      found.far.kind === "other" ? found.far.notes[0]?.replace(/^i/, "I").concat(".") : undefined,
    );
  return geometry;
}
