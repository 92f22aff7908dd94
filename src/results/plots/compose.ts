/** One figure from one result or several. */
import { plainName } from "../../../contract/greek.js";
import { InputError, printable } from "../../../contract/input-error.js";
import type { Host } from "../../core/theory.js";
import { lengthUnit, namedUnits } from "../../core/kernel/units.js";
import type { Solution } from "../../core/solver/solution.js";
import { studyOf } from "../../studies/description/all.js";
import type { Description, Found } from "../../studies/description/description.js";
import { RADIAL_REACH } from "../csv.js";
import type { Result } from "../saved/table.js";
import { quantityOf, type Quantity } from "./axis-formula.js";
import { familyFigure, namesIn, type View } from "./family-figure.js";
import { familyOf, type Family, type Row } from "./family.js";
import type { Figure, Panel } from "./figure.js";
import { columnsFor, titleOf, typesetWords } from "./labels.js";
import { withoutRemark } from "./noise.js";
import { hasOwnFigure, ownFigureOf, type WithOwnFigure } from "./own-figures.js";
import type { PrintOptions } from "./print.js";
import { rowsFamily } from "./rows-figure.js";
import { theoryTextOf } from "./theory-text.js";
import { meridionalFigure, profileFamily } from "./solution-figure.js";

export interface PlotOptions extends PrintOptions, View {
  /** A name, or a formula in the parameters and outputs, or in a solution's profiles. */
  x?: string;
  /** The same, one panel for each. */
  y?: string[];
  /** The legend's entry for each result. */
  labels?: string[];
  title?: string;
  xLabel?: string;
  yLabels?: string[];
}

/** A result, or a table that was read from a file. `name` tells it from the others if nothing better does. */
export interface Plotted {
  name: string;
  data: Result | { kind: "table"; family: Family };
}

/** Among sweeps and branches, a solution is one point. */
const pointFamily = (solution: Solution): Family => ({
  name: solution.theory.name,
  varied: [],
  tracks: [{ label: "", rows: [solution], events: [] }],
});

async function familyFor(host: Host, result: Plotted["data"], preferredX?: string): Promise<Family> {
  if (result.kind === "table") return result.family;
  if (
    result.kind !== "solution" &&
    result.kind !== "sweep" &&
    result.kind !== "branch" &&
    result.kind !== "branches"
  )
    return rowsFamily(studyOf(result.kind) as Description, result as Found);
  const family = result.kind === "solution" ? pointFamily(result) : familyOf(result, preferredX);
  const { kernel } = await host.restore(theoryTextOf(result));
  const units = new WeakMap<Row, Record<string, number>>();
  const unitsAt = (row: Row): Record<string, number> => {
    if (!units.has(row)) units.set(row, namedUnits(kernel, row.parameters as Record<string, number>));
    return units.get(row) as Record<string, number>;
  };
  return { ...family, unitsAt };
}

/** What differs between them: the parameters that each holds fixed, or the theory, or else the file. */
function labelsFor(families: Family[], plotted: Plotted[]): string[] {
  if (families.length === 1) return [""];
  const settings = families.map(({ tracks }) => {
    const rows = tracks.flatMap((track) => track.rows);
    return Object.fromEntries(
      Object.entries(rows[0].parameters).filter(([key, value]) =>
        rows.every((row) => row.parameters[key] === value),
      ),
    );
  });
  const same = Object.keys(Object.assign({}, ...settings)).filter(
    (key) =>
      settings.some((each) => !(key in each)) || settings.every((each) => each[key] === settings[0][key]),
  );
  const areOneTheory = families.every(({ name }) => name === families[0].name);
  const labels = families.map(({ name }, i) =>
    titleOf(areOneTheory ? "" : name, settings[i], same).replace(/^, /, ""),
  );
  return new Set(labels).size === labels.length && labels.every(Boolean)
    ? labels
    : plotted.map(({ name }) => name);
}

async function curvesFigure(
  host: Host,
  plotted: Plotted[],
  families: Family[],
  options: PlotOptions,
): Promise<Figure> {
  const { x, y, labels } = options;
  const empty = families.findIndex(({ tracks }) => tracks.every(({ rows }) => rows.length === 0));
  if (empty >= 0) throw new InputError(`there are no points to draw in ${printable(plotted[empty].name)}`);
  const { parseFormula } = await host.generator();
  const hasFormula = [x, ...(y ?? [])].some((text) => text && /[-+*/^(]/.test(text));
  // Each must have what is drawn, since a curve that is silently missing would mislead.
  const quantityFor = (text: string, flag: string): Quantity =>
    families.map((family, i) =>
      quantityOf(
        text,
        families.length > 1 ? `${printable(plotted[i].name)}: ${flag}` : flag,
        namesIn(family),
        parseFormula,
        hasFormula,
      ),
    )[0];
  const along = x ?? families.find(({ varied }) => varied.length > 0)?.varied[0] ?? "";
  const usual = labelsFor(families, plotted).map((label, i) => labels?.[i] ?? label);
  const usualY =
    families.length > 1
      ? families[0].usualY?.filter((name) => families.every((family) => namesIn(family).includes(name)))
      : undefined;
  return familyFigure(
    families,
    usual,
    quantityFor(along, "--x"),
    (y ?? usualY)?.map((text) => quantityFor(text, "--y")),
    options,
  );
}

function profilePanel(
  panel: Panel,
  { theory: { kernel }, parameters }: Solution,
  { x, logX }: PlotOptions,
): Panel {
  const [{ name, from, to }] = kernel.coordinates;
  if (!kernel.spacetime) return panel;
  if (x === undefined) return { ...panel, x: `${name} (${kernel.ends[0]} at ${from}, infinity at ${to})` };
  const ends = panel.curves.map(({ points }) => [points[0][0], points[points.length - 1][0]]);
  const start = Math.min(...ends.map(([first]) => first));
  // A radius may begin at zero, at a centre or a throat.
  const size =
    start > 0
      ? start
      : lengthUnit(
          kernel,
          kernel.parameters.map(({ name }) => parameters[name]),
        );
  const isRadial = start >= 0 && ends.some(([, last]) => !(last < size * RADIAL_REACH ** 4));
  return isRadial && !logX ? { ...panel, xRange: [start, RADIAL_REACH * size] } : panel;
}

/** Panels that have the same axes become one. */
function overlaid(figures: Figure[], labels: string[]): Figure {
  const panels = new Map<string, Panel>();
  const ranks = figures
    .flatMap((figure) => figure.panels)
    .flatMap(({ curves }) => curves.map(({ rank = 0 }) => rank));
  figures.forEach((figure, i) => {
    for (const panel of figure.panels) {
      const key = JSON.stringify([panel.title, panel.x, withoutRemark(panel.y)]);
      const earlier = panels.get(key);
      const curves = panel.curves.map((curve) => ({
        ...curve,
        label: curve.isReference ? curve.label : [labels[i], curve.label].filter(Boolean).join(", "),
        rank: (curve.isReference ? figures.length : i) * (Math.max(...ranks) + 1) + (curve.rank ?? 0),
      }));
      const joined = (side: "range" | "xRange"): Panel["range"] => {
        const [a, b] = [panel[side], (earlier ?? panel)[side]];
        return a && b && [Math.min(a[0], b[0]), Math.max(a[1], b[1])];
      };
      panels.set(key, {
        ...panel,
        y: withoutRemark(panel.y),
        range: joined("range"),
        xRange: joined("xRange"),
        curves: [...(earlier?.curves ?? []), ...curves],
        marks: [...(earlier?.marks ?? []), ...(panel.marks ?? [])],
      });
    }
  });
  return { title: "", columns: columnsFor(panels.size), panels: [...panels.values()] };
}

async function plainFigure(host: Host, plotted: Plotted[], options: PlotOptions): Promise<Figure> {
  const data = plotted.map((each) => each.data);
  const [first] = data;
  const asked = options.y?.map(plainName);
  if (data.every((each) => each.kind === "solution") && first.kind === "solution") {
    const { coordinates, roles, given } = first.theory.kernel;
    // A given metric's x is only ours, and its radius is the user's.
    if (given) options = { ...options, x: options.x ?? "r" };
    const isMap =
      data.length === 1 &&
      coordinates.length > 1 &&
      options.x === undefined &&
      !asked?.some((text) => /\W/.test(text));
    if (isMap && roles.isotropicRadius) return meridionalFigure(first, roles.isotropicRadius, asked);
    const figure = await curvesFigure(host, plotted, data.map(profileFamily), options);
    const title = coordinates.length > 1 ? `${figure.title}, in the equator` : figure.title;
    const legend = coordinates.length === 1 ? first.theory.kernel.ansatz?.legend : undefined;
    return {
      ...figure,
      title,
      subtitle: legend && typesetWords(legend),
      panels: figure.panels.map((panel) => profilePanel(panel, first, options)),
    };
  }
  if (!data.some(hasOwnFigure)) {
    const families: Family[] = [];
    for (const each of data) families.push(await familyFor(host, each, options.x && plainName(options.x)));
    const { isLogarithmic } = studyOf(first.kind)?.chart ?? {};
    const logY = options.logY ?? (isLogarithmic && !options.y && !(options.yRange && options.yRange[0] <= 0));
    const figure = await curvesFigure(host, plotted, families, { ...options, logY });
    return { ...figure, panels: figure.panels.map((panel) => ({ ...panel, isLogarithmic: logY })) };
  }
  const other = data.findIndex(({ kind }) => kind !== first.kind);
  if (other >= 0) {
    const [a, b] = [0, other].map((i) => `${printable(plotted[i].name)} (${data[i].kind})`);
    throw new InputError(`${a} and ${b} don't go in one figure`, "Draw each kind by itself.");
  }
  if (options.x !== undefined && first.kind !== "fit")
    throw new InputError(`the figure of a saved ${first.kind} has an x axis of its own`, "Leave out --x.");
  const figures = await Promise.all((data as WithOwnFigure[]).map((each) => ownFigureOf(each, asked)));
  return figures.length === 1
    ? figures[0]
    : overlaid(
        figures,
        plotted.map(({ name }, i) => options.labels?.[i] ?? name),
      );
}

function requireRange(
  axis: string,
  range: [number, number] | undefined,
  isLogarithmic: boolean | undefined,
): void {
  if (!range) return;
  if (!(range.every(Number.isFinite) && range[0] < range[1]))
    throw new InputError(`the range of ${axis} must run from a smaller number to a larger`);
  if (isLogarithmic && range[0] <= 0)
    throw new InputError(`the range of ${axis} must be positive, on a logarithmic axis`);
}

export async function figureOf(host: Host, plotted: Plotted[], options: PlotOptions = {}): Promise<Figure> {
  const { logX, logY, xRange, yRange, labels = [], xLabel, yLabels = [] } = options;
  if (plotted.length === 0) throw new InputError("there is nothing to draw");
  if (labels.length > plotted.length)
    throw new InputError(`there are ${labels.length} labels for ${plotted.length} results`);
  requireRange("x", xRange, logX);
  requireRange("y", yRange, logY);
  const figure = await plainFigure(host, plotted, options);
  const panels = figure.panels.map((panel, i): Panel => ({
    ...panel,
    x: xLabel ?? panel.x,
    y: yLabels[i] ?? panel.y,
    ...(logX && { isLogarithmicInX: true, xRange: undefined }),
    ...(logY && !panel.isLogarithmic && { isLogarithmic: true, range: undefined }),
    ...(xRange && { xRange }),
    ...(yRange && { range: yRange }),
  }));
  return {
    ...figure,
    panels,
    ...(options.title !== undefined && { title: options.title, subtitle: undefined }),
  };
}
