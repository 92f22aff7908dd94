/** A given metric at one value of its parameters, in the file's own radius. */
import { complex } from "../../../../contract/complex.js";
import { CHART, type Chart } from "../../../../contract/given.js";
import { EQUATOR, JET_ORDERS, layoutOf, type Kernel } from "../../../../contract/kernel.js";
import { componentsOf, jetIn, type Jet, type RadialJet } from "../../../../contract/metric.js";
import type { Program } from "../../../../contract/program.js";
import { largest } from "../../../core/linear/vectors.js";
import { inComplexNumbers } from "../../../machine/evaluate.js";
import { programOfPart } from "../../../machine/kernel.js";
import type { Geometry, Metric } from "../geometry.js";
import { metricReader } from "../of-kernel.js";
import { inverse, lapseAndDragging } from "../radial-jet.js";

/** What tells one end from another. All four are positive where there is an outside. */
export interface Shell {
  r: number;
  lapseSquared: RadialJet;
  /** g^rr */
  radial: RadialJet;
  /** g_θθ, the square of the areal radius. */
  area: RadialJet;
  phiphi: RadialJet;
}

const isPositive = ({ value, slope }: RadialJet): boolean => value > 0 && Number.isFinite(value + slope);

export const isOutside = ({ lapseSquared, radial, area, phiphi }: Shell): boolean =>
  isPositive(lapseSquared) && isPositive(radial) && isPositive(area) && isPositive(phiphi);

export const isReal = ({ lapseSquared, radial, area }: Shell): boolean =>
  !Number.isNaN(lapseSquared.slope + radial.slope + area.slope);

export const chartValues = (chart: Chart): number[] =>
  Object.keys(CHART).map((name) => chart[name as keyof Chart]);

/** The lengths that the parameters stand for. Where their powers of length aren't known, the likely ones are tried. */
function lengthsOf(kernel: Kernel, values: number[]): number[] {
  const lengths = kernel.parameters.flatMap(({ dimension }, i) =>
    (dimension === null ? [1, -2] : [dimension]).flatMap((power) =>
      power === 0 || values[i] === 0 ? [] : Math.abs(values[i]) ** (1 / power),
    ),
  );
  return kernel.isScaleFree && lengths.length > 0 ? lengths : [1, ...lengths];
}

export class LineElement {
  readonly shortest: number;
  readonly longest: number;
  /** The length that the file's size stands for. */
  readonly size: number;
  private readonly input: Float64Array;
  private readonly read: (input: Float64Array) => Metric;
  private readonly chartAt: number;

  constructor(
    readonly kernel: Kernel,
    readonly parameters: number[],
  ) {
    const layout = layoutOf(kernel);
    this.input = new Float64Array(layout.size);
    this.input.set(parameters, layout.parameters);
    this.chartAt = layout.unknowns;
    this.input.set(
      chartValues({ innerRadius: 0, slope: 1, bend: 0, inverseSpan: 0, clock: 1 }),
      this.chartAt,
    );
    this.read = metricReader(kernel.metric);
    const lengths = lengthsOf(kernel, parameters);
    [this.shortest, this.longest] = [Math.min(...lengths), Math.max(...lengths)];
    this.size =
      Math.abs(parameters[kernel.parameters.findIndex(({ role }) => role === "size")]) || this.shortest;
  }

  /** The chart r + scale · x / (1 − x²) has, at x = 0, the jets in r / scale. */
  at(r: number, theta: number): Metric {
    const scale = Math.max(Math.abs(r), this.shortest);
    this.input[1] = theta;
    this.input[this.chartAt] = r;
    this.input[this.chartAt + 1] = scale;
    const { tt, tphi, radial, thetatheta, phiphi } = this.read(this.input);
    // Only here does that chart's third derivative show.
    radial.curvature -= 12 * radial.value;
    const inRadius = (jet: Jet, factor = 1): Jet => ({
      value: factor * jet.value,
      slope: (factor * jet.slope) / scale,
      curvature: (factor * jet.curvature) / (scale * scale),
      byTheta: factor * jet.byTheta,
      slopeByTheta: (factor * jet.slopeByTheta) / scale,
      byThetaTheta: factor * jet.byThetaTheta,
    });
    return {
      tt: inRadius(tt),
      tphi: inRadius(tphi),
      radial: inRadius(radial, 1 / (scale * scale)),
      thetatheta: inRadius(thetatheta),
      phiphi: inRadius(phiphi),
    };
  }

  shellAt(r: number, theta = EQUATOR): Shell {
    const metric = this.at(r, theta);
    const { lapseSquared } = lapseAndDragging(metric);
    return {
      r,
      lapseSquared,
      radial: inverse(metric.radial),
      area: metric.thetatheta,
      phiphi: metric.phiphi,
    };
  }

  /** How far the values some relative `step`s away stray from their Taylor series: a formula may lose digits in itself. */
  roundingAt(r: number, step: number): number {
    const here = this.shellAt(r);
    const strays = [1, -2, 3].flatMap((steps) => {
      const there = this.shellAt(r * (1 + step * steps));
      return (["lapseSquared", "radial", "area"] as const).map((name) => {
        const [{ value, slope, curvature }, shift] = [here[name], there.r - r];
        const terms = Math.abs(value) + Math.abs(slope * r) + Math.abs(curvature * r * r);
        return (there[name].value - value - shift * (slope + (shift * curvature) / 2)) / terms;
      });
    });
    return Math.max(Number.EPSILON, largest(strays.filter(Number.isFinite)));
  }

  continuedIn(chart: Chart): NonNullable<Geometry["continued"]> {
    const { kernel } = this;
    const input = new Float64Array(2 * this.input.length);
    [...this.input]
      .toSpliced(this.chartAt, Object.keys(CHART).length, ...chartValues(chart))
      .forEach((value, i) => (input[2 * i] = value));
    const out = new Float64Array(2 * kernel.metric.names.length);
    let evaluate: ReturnType<typeof inComplexNumbers> | undefined;
    return (x, theta) => {
      evaluate ??= inComplexNumbers(programOfPart(kernel.metric) as Program);
      [input[0], input[1], input[2]] = [x.re, x.im, theta];
      evaluate(input, out);
      const entries = kernel.metric.names.map((_, i) => complex(out[2 * i], out[2 * i + 1]));
      return componentsOf((i) => jetIn(entries, i * JET_ORDERS.length));
    };
  }

  inChart(chart: Chart): (x: number, theta: number) => Metric {
    const input = this.input.slice();
    input.set(chartValues(chart), this.chartAt);
    return (x, theta) => {
      input[0] = x;
      input[1] = theta;
      return this.read(input);
    };
  }
}
