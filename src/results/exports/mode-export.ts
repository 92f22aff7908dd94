/** What the export of a fitted mode says of its units, and what it adds for the pipelines of data analysis. */
import type { Fit, FittedMode } from "../../studies/fits/fit.js";
import type { Exported } from "./functions.js";

const couplingOf = ({ in: name, dimension }: NonNullable<FittedMode["shift"]>): string =>
  dimension === 0 ? name : `${name} / M^${dimension}`;

export function unitsOf({ mode }: Fit): string {
  if (!mode?.shift) return "kerr_real and kerr_imaginary are the parts of that mode of Kerr.";
  const unit =
    mode.shift.power === 1 ? couplingOf(mode.shift) : `(${couplingOf(mode.shift)})^${mode.shift.power}`;
  return `omega is the shift of M omega. It, domega and dtau are per unit of ${unit}. kerr_real and kerr_imaginary are M omega without the shift.`;
}

/** For the Python template, each as a list of one or none. pySEOBNR has no overtones, and ParSpec needs a range of spin. */
export function pipelinesOf(
  { mode, vary }: Fit,
  { parameters }: Exported,
): Record<"pySeobnr" | "parSpec", object[]> {
  if (!mode) return { pySeobnr: [], parSpec: [] };
  const { l, m, n, spin, shift } = mode;
  const coupling = parameters.includes("coupling") ? "coupling_" : "coupling";
  const pySeobnr = {
    key: `${l},${m}`,
    inputs: shift ? [...parameters, coupling] : parameters,
    factor: shift ? `${coupling}${shift.power === 1 ? "" : `**${shift.power}`} * ` : "",
  };
  const index = vary.findIndex(({ name }) => name === spin);
  const atSpin = parameters.map((name, i) => (i === index ? "_spin" : name));
  const parSpec = {
    index,
    arguments: atSpin,
    others: parameters.toSpliced(index, 1),
    gamma: shift ? "the unit that the head of this file names" : "1",
    mass: shift ? "" : `mass(${atSpin.join(", ")}) * `,
  };
  return { pySeobnr: n === 0 ? [pySeobnr] : [], parSpec: index >= 0 ? [parSpec] : [] };
}
