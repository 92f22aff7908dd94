import { relativisticModes } from "../../studies/modes/general-relativity.js";
import type { Mode, Modes } from "../../studies/modes/result.js";
import { massOf } from "../../studies/modes/units.js";
import type { Curve, Figure, Panel } from "./figure.js";
import { columnsFor, labelOf, titleOf } from "./labels.js";
import { italic } from "./rich-text.js";

/** An axis spans at least this share of |ω|, so that errors don't look like a split between modes. */
const LEAST_SPAN = 0.02;

/** Undefined where the points are far enough apart to set the range themselves. */
function rangeOf(points: [number, number][], axis: 0 | 1): Panel["range"] {
  const values = points.map((point) => point[axis]);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const span = LEAST_SPAN * Math.max(...points.map((point) => Math.hypot(...point)));
  const middle = (least + most) / 2;
  return points.length > 0 && most - least < span / 2 ? [middle - span / 2, middle + span / 2] : undefined;
}

const leaderOf = ({ parity, ledBy }: Mode): string =>
  `${parity}, led by ${ledBy === "metric" ? "the metric" : labelOf(ledBy)}`;

const dotsOf = (label: string, modes: Mode[], unit: number): Curve => ({
  label,
  style: "points",
  points: modes.map(({ real, imaginary }) => [unit * real, unit * imaginary]),
});

/** The complex plane of Mω for each l, with the modes of general relativity for the same mass and spin. */
export async function modesFigure(result: Modes): Promise<Figure> {
  const { solution, modes, sectors } = result;
  const mass = massOf(solution);
  // A test field is none of the theory's, and has nothing to do with how the hole itself rings.
  const isProbe = modes.some(({ ledBy }) => ledBy !== "metric" && !solution.theory.fields.includes(ledBy));
  const compared = mass && !isProbe ? await relativisticModes(result) : [];
  const labelFor = (mode: Mode): string => (isProbe ? `test ${mode.ledBy}, ${mode.parity}` : leaderOf(mode));
  const frequency = italic(mass ? "Mω" : "ω");
  const degrees = [...new Set((modes.length > 0 ? modes : sectors).map(({ l }) => l))];
  const panels = degrees.map((degree): Panel => {
    const [own, theirs] = [modes, compared].map((list) => list.filter(({ l }) => l === degree));
    const curves = [...new Set(own.map(labelFor))].map((label) =>
      dotsOf(
        label,
        own.filter((mode) => labelFor(mode) === label),
        mass ?? 1,
      ),
    );
    const marks = theirs.map(({ real, imaginary }) => ({
      label: "general relativity",
      point: [real, imaginary] as [number, number],
    }));
    const order = own[0]?.m ? `, m = ${String(own[0].m).replace("-", "−")}` : "";
    const points = [...curves.flatMap((curve) => curve.points), ...marks.map(({ point }) => point)];
    return {
      title: `ℓ = ${degree}${order}`,
      x: `Re ${frequency}`,
      y: `Im ${frequency}`,
      xRange: rangeOf(points, 0),
      range: rangeOf(points, 1),
      curves,
      marks,
    };
  });
  return {
    title: titleOf(`modes of ${solution.theory.name}`, solution.parameters),
    columns: columnsFor(panels.length),
    panels,
  };
}
