import { relativisticModes } from "../../studies/modes/general-relativity.js";
import type { Mode, Modes } from "../../studies/modes/result.js";
import { massOf } from "../../studies/modes/units.js";
import type { Curve, Figure, Panel } from "./figure.js";
import { columnsFor, labelOf, titleOf } from "./labels.js";
import { italic } from "./rich-text.js";

const labelFor = ({ parity, ledBy }: Mode): string =>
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
  const compared = mass ? await relativisticModes(result) : [];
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
    const order = own[0]?.m ? `, m = ${own[0].m}` : "";
    return { title: `ℓ = ${degree}${order}`, x: `Re ${frequency}`, y: `Im ${frequency}`, curves, marks };
  });
  return {
    title: titleOf(`modes of ${solution.theory.name}`, solution.parameters),
    columns: columnsFor(panels.length),
    panels,
  };
}
