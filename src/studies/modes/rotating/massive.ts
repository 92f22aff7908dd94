/** What is said of the bound states of a rotating hole's massive fields. */
import { InputError } from "../../../../contract/input-error.js";
import type { Request } from "../finder.js";
import type { Mode, Sector } from "../result.js";
import { sectorName } from "../sectors.js";
import { boundStates } from "./bound-states.js";
import { frequencyOf, grows, type Frequency } from "./frequency.js";
import type { PerturbedHole } from "./hole.js";

/** As many as a static hole lists. */
const USUAL_COUNT = 4;

const massiveFields = ({ squaredMasses }: PerturbedHole): string[] =>
  [...squaredMasses].flatMap(([field, squared]) => (squared > 0 ? [field] : []));

/** Those whose bound states can be found, and have this parity. */
const scalarsIn = (hole: PerturbedHole, { parity }: Sector): string[] =>
  massiveFields(hole).filter((field) => hole.loneScalars.includes(field) && hole.parityOf(field) === parity);

const othersOf = (hole: PerturbedHole): string[] =>
  massiveFields(hole).filter((field) => !hole.loneScalars.includes(field));

/** The most tightly bound first. The list ends where that of any one scalar does. */
export function boundStatesIn(
  hole: PerturbedHole,
  sector: Sector,
  { count = USUAL_COUNT, tolerance }: Request,
): { modes: Mode[]; shortfall: string | null } {
  const [other] = othersOf(hole);
  if (other !== undefined)
    throw new InputError(
      `on a rotating hole bound states are found for scalars without hair, and ${other} is none`,
      "Those of the static hole are found for every massive field.",
    );
  if (massiveFields(hole).length === 0)
    throw new InputError("only a massive field has bound states, and this theory has none");
  const ladders = scalarsIn(hole, sector).map((field) => ({
    mass: Math.sqrt(hole.squaredMasses.get(field) as number) / hole.equations.size,
    ...boundStates(hole, sector, field, Math.max(1, count), tolerance),
  }));
  const modes: Mode[] = [];
  const bindingOf = ({ mass, states }: (typeof ladders)[0]): number => 1 - states[0].real / mass;
  while (ladders.length > 0 && modes.length < Math.max(1, count)) {
    const ended = ladders.find(({ states }) => states.length === 0);
    if (ended) return { modes, shortfall: ended.shortfall };
    const tightest = ladders.reduce((best, ladder) => (bindingOf(ladder) > bindingOf(best) ? ladder : best));
    modes.push({ ...sector, ...(tightest.states.shift() as Frequency) });
  }
  return { modes, shortfall: null };
}

/** A state grows only if it turns more slowly than the horizon, so if any does, the most tightly bound one does. */
export function superradiance(
  hole: PerturbedHole,
  sector: Sector,
  tolerance: number,
): { growing: Frequency[]; notes: string[] } {
  const notes = othersOf(hole).map(
    (field) => `${field} is massive: its bound states, which spin can make grow, are not followed`,
  );
  const growing = scalarsIn(hole, sector).flatMap((field) => {
    notes.push(`${field} is massive: --bound lists its bound states`);
    if (sector.m * hole.rotation <= 0) return [];
    const { states, shortfall } = boundStates(hole, sector, field, 1, tolerance);
    if (shortfall) notes.push(`${sectorName(sector)}: ${shortfall}`);
    return states.filter(grows);
  });
  for (const state of growing)
    notes.push(`${sectorName(sector)}: a bound state of ${state.ledBy} grows, at ${frequencyOf(state)}`);
  return { growing, notes };
}
