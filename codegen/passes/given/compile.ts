/** From a metric in closed form to a kernel without fields, as contract/given.ts describes it. */
import { curvatureOf } from "../../../contract/curvature.js";
import { CHART, MOMENTS_SLACK, RESULTS, type ResultName } from "../../../contract/given.js";
import { InputError } from "../../../contract/input-error.js";
import { EQUATOR, JET_ORDERS, type Dimension, type KernelHeader } from "../../../contract/kernel.js";
import { COMPONENT_AXES, COMPONENTS, componentsOf, jetIn } from "../../../contract/metric.js";
import { partialDerivative } from "../../algebra/differentiate.js";
import {
  add,
  call,
  div,
  mul,
  number,
  ONE,
  power,
  sub,
  times,
  variable,
  ZERO,
} from "../../algebra/expression.js";
import type { Expr, Variable } from "../../algebra/expression.js";
import { isIdenticallyZero } from "../../algebra/sample.js";
import { substitution, variablesOf } from "../../algebra/traverse.js";
import { emit } from "../emit.js";
import { DIFFERENTIABLE_PARTS, PLAIN_PARTS, type Formulation } from "../formulate/formulation.js";
import type { Job } from "../gather.js";
import { readGivenMetric, type GivenMetric } from "./read.js";

type Measured = { name: string; value: Expr; dimension: Dimension };

/** The derivatives of `e` in the order of a jet. */
function jetOf(e: Expr, along: Variable, theta: Variable): Expr[] {
  return JET_ORDERS.map(([inX, inTheta]) =>
    [...Array<Variable>(inX).fill(along), ...Array<Variable>(inTheta).fill(theta)].reduce(
      partialDerivative,
      e,
    ),
  );
}

/** The mass if the file has one by its usual name, and else the first length. */
function sizeOf({ parameters }: GivenMetric): string | undefined {
  const lengths = parameters.filter(({ dimension }) => dimension === 1);
  return (
    parameters.find(({ name }) => name === "M") ??
    lengths.find(({ name }) => name === "m") ??
    lengths.find(({ value }) => value > 0)
  )?.name;
}

/** Whether the metric stops turning without this parameter. */
const isSpin = (parameter: Variable, { components: { tphi }, r }: GivenMetric): boolean =>
  variablesOf(tphi).includes(parameter) &&
  isIdenticallyZero(substitution((v) => (v === parameter ? ZERO : v === r ? times(10, r) : undefined))(tphi));

/** In terms of r. The curvature is taken in the file's own chart, where it loses the fewest digits. */
function profilesOf(given: GivenMetric, components: Expr[], inside: Expr, xx: Expr): Measured[] {
  const { r, theta, isSpherical } = given;
  const metric = componentsOf((i) => jetIn(jetOf(components[i], r, theta), 0));
  const { inverse, einstein, ricciScalar, kretschmann, gaussBonnet } = curvatureOf(metric, {
    ...{ number, add, mul },
    inverse: (a) => power(a, -1),
  });
  const stress = (a: number): Expr => times(1 / (8 * Math.PI), mul(inside, mul(inverse[a], einstein(a, a))));
  const [tt, tphi, , thetatheta, phiphi] = components;
  const rows: [string, Expr, number][] = isSpherical
    ? [
        ["radius", power(thetatheta, 0.5), 1],
        ["f", times(-1, tt), 0],
        ["density", times(-1, stress(0)), -2],
        ["radialPressure", stress(1), -2],
        ["tangentialPressure", stress(2), -2],
      ]
    : [
        ["g_tt", tt, 0],
        ["g_tphi", tphi, 1],
        ["g_xx", xx, 2],
        ["g_thetatheta", thetatheta, 2],
        ["g_phiphi", phiphi, 2],
      ];
  rows.unshift(["r", r, 1]);
  rows.push(
    ["ricci", mul(inside, ricciScalar), -2],
    ["gaussBonnet", mul(inside, gaussBonnet), -4],
    ["kretschmann", mul(inside, kretschmann), -4],
  );
  return rows.map(([name, value, dimension]) => ({ name, value, dimension }));
}

/** The usual results under their names, unless the file takes one for itself, and then the file's other outputs. */
function outputsOf(given: GivenMetric, usual: Record<string, number>): Measured[] {
  const results = given.results.filter(({ name }) => Object.hasOwn(usual, name));
  const absent = variablesOf(...given.outputs.map(({ value }) => value)).find(
    (v) => given.results.includes(v) && !results.includes(v),
  );
  if (absent)
    throw new InputError(
      `an output uses ${absent.name}, which a metric that is ${given.isSpherical ? "" : "not "}spherical doesn't have`,
      `This one has ${Object.keys(usual).join(", ")}.`,
    );
  const found = results.map((value) => ({ name: value.name, value, dimension: usual[value.name] }));
  return [...new Map([...found, ...given.outputs].map((output) => [output.name, output])).values()];
}

export function compileGiven(job: Job): { header: KernelHeader; module: ReturnType<typeof emit> } {
  const given = readGivenMetric(job, { ...RESULTS.static, ...RESULTS.rotating });
  const { r, theta, parameters, isSpherical } = given;
  const spacetime = isSpherical ? "static" : "rotating";
  if (job.spacetime !== undefined && job.spacetime !== spacetime)
    throw new InputError(
      `this file gives its metric, which is ${spacetime}, so there is no spacetime to choose`,
      "Leave out --spacetime.",
    );

  const x = variable(r.graph, "x", { kind: "coordinate" });
  const chart = Object.keys(CHART).map((name) => variable(r.graph, name, { kind: "constant", typical: 1 }));
  const [innerRadius, slope, bend, inverseSpan, clock] = chart;
  const reach = mul(x, add(slope, mul(bend, x)));
  const room = mul(sub(ONE, x), add(ONE, x));
  const radius = add(innerRadius, div(reach, add(room, mul(reach, inverseSpan))));
  const inChart = substitution((v) => (v === r ? radius : undefined));

  const { tt, tphi, rr, thetatheta, phiphi } = given.components;
  const components = [div(tt, power(clock, 2)), div(tphi, clock), rr, thetatheta, phiphi];
  const xx = mul(rr, power(partialDerivative(radius, x), 2));
  // 1 between the ends and 0/0 on them, where the curvature is to be taken as a limit.
  const inside = div(mul(x, room), call("abs", mul(x, room)));
  const profiles = profilesOf(given, components, inside, xx);
  const outputs = outputsOf(given, RESULTS[spacetime]);
  const size = sizeOf(given);

  const header: KernelHeader = {
    ...{ description: given.description, digest: given.digest, dependencies: given.dependencies },
    spacetime,
    spacetimes: [spacetime],
    coordinates: [
      { name: "x", from: 0, to: 1 },
      ...(isSpherical ? [] : [{ name: "theta", from: 0, to: EQUATOR }]),
    ],
    fields: [],
    unknowns: Object.keys(CHART),
    parameters: parameters.map(({ name, value, dimension, variable: own }) => ({
      ...{ name, value, dimension },
      role: name === size ? "size" : !isSpherical && isSpin(own, given) ? "state" : "coupling",
    })),
    readings: given.results.length,
    hasVariableCoefficients: false,
    dimensions: {
      unknowns: Object.values(CHART),
      outputs: outputs.map(({ dimension }) => dimension),
      profiles: profiles.map(({ dimension }) => dimension),
    },
    isScaleFree: given.isScaleFree,
    ends: [],
    positive: [],
    favourites: [
      "temperature",
      "horizonRadius",
      isSpherical ? "shadowRadius" : "lightRingFrequency",
      "iscoFrequency",
    ],
    roles: {
      ...{ mass: "mass", temperature: "temperature", horizonArea: "horizonArea", curvature: "kretschmann" },
      ...(isSpherical
        ? { arealRadius: "radius" }
        : { angularMomentum: "angularMomentum", horizonAngularVelocity: "horizonAngularVelocity" }),
    },
    reducesTo: null,
    higherOrder: null,
    metricComponents: COMPONENT_AXES,
    ansatz: null,
    slack: Object.fromEntries(
      outputs.flatMap(({ name }, i) =>
        ["quadrupole", "currentOctupole"].includes(name) ? [[i, MOMENTS_SLACK]] : [],
      ),
    ),
    given: {
      results: given.results.map(({ name }) => name as ResultName),
      hasEntropy: given.outputs.some(({ name }) => name === "entropy"),
      usualProfiles: isSpherical
        ? ["f", "density", "radialPressure", "kretschmann"]
        : ["g_tt", "g_tphi", "kretschmann"],
    },
  };
  const parts = {
    ...Object.fromEntries([...DIFFERENTIABLE_PARTS, ...PLAIN_PARTS].map((part) => [part, []])),
    outputs,
    profiles: profiles.map(({ name, value }) => ({ name, value: inChart(value) })),
    metric: components.with(2, xx).flatMap((component, i) =>
      jetOf(inChart(component), x, theta).map((value, entry) => {
        const [inX, inTheta] = JET_ORDERS[entry];
        return {
          name: `g_${COMPONENTS[i]}${entry ? "," : ""}${"x".repeat(inX)}${"θ".repeat(inTheta)}`,
          value,
        };
      }),
    ),
  } as unknown as Formulation["parts"];
  const names = (): Map<Expr, string> =>
    new Map([[radius, "r"], ...[...given.names].map(([e, name]) => [inChart(e), name] as const)]);
  const inputs = [x, theta, ...chart, ...parameters.map((parameter) => parameter.variable), ...given.results];
  return { header, module: emit(header, inputs, { parts, names } as Formulation, []) };
}
