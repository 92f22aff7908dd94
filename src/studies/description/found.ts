import type { Solution } from "../../core/solver/solution.js";
import type { Description, Found } from "./description.js";
import { entriesOf, misfitOf } from "./shape.js";

/** A study's findings with their solution. What departs from the description could be saved and never opened. */
export function foundOf({ name, findings = {} }: Description, solution: Solution, outcome: object): Found {
  const { notes = [], ...own } = outcome as { notes?: string[] };
  const names = entriesOf(findings).map((entry) => entry.name);
  const stranger = Object.keys(own).find((key) => !names.includes(key));
  const misfit = stranger ? `${name}.${stranger} is not described` : misfitOf(findings, own, name);
  if (misfit) throw new Error(misfit);
  const toJSON = (): object => ({ solution: solution.toJSON(), ...own, notes });
  const result = { kind: name, theory: solution.theory, solution, ...own, notes, toJSON };
  return Object.defineProperties(result, { theory: { enumerable: false }, toJSON: { enumerable: false } });
}
