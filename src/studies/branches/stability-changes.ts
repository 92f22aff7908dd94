/** Locates where a carried verdict of stability changes along a curve. */
import { namedUnits } from "../../core/kernel/units.js";
import { largest } from "../../core/linear/vectors.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import type { Solution } from "../../core/solver/solution.js";
import type { BranchEvent } from "../continuation/result.js";
import type { Places } from "./between.js";

/** An event that a carried study has found. */
export interface PlacedEvent {
  kind: BranchEvent["kind"];
  place: number;
  solution: Solution;
  errorEstimate: number;
}

/** The share of a step to which the place is bisected. Each halving costs a verdict, and nearer than this it is seldom sure. */
const BRACKET = 2 ** -10;

/** The largest difference of a parameter or an output, in its natural size. */
function differenceOf(a: Solution, b: Solution): number {
  const [mine, theirs] = [a, b].map(({ parameters, outputs }) => ({ ...parameters, ...outputs }));
  const units = namedUnits(a.theory.kernel, a.parameters);
  return largest(
    Object.entries(mine).map(
      ([name, value]) =>
        ((value ?? NaN) - (theirs[name] ?? NaN)) / Math.max(units[name], Math.abs(value ?? 0)) || 0,
    ),
  );
}

/** `verdicts` are those of the curve's points, and anything but true and false is no verdict. */
export async function stabilityChanges(
  places: Places,
  verdicts: unknown[],
  isEventAt: (index: number) => boolean,
  verdictOn: (solution: Solution) => Promise<unknown>,
): Promise<PlacedEvent[]> {
  const verdictAt = async (place: number): Promise<unknown> => {
    if (Number.isInteger(place)) return verdicts[place];
    const solution = attempt(() => places.at(place));
    return solution instanceof NoSolution ? null : verdictOn(solution);
  };

  const locate = async (from: number, to: number): Promise<PlacedEvent> => {
    const before = verdicts[from];
    // A mode passes through zero frequency at a fold or a bifurcation, which is located already.
    for (let at = from; at <= to; at++) {
      const isAcross = isEventAt(at) && at > 0 && at < places.length - 1;
      const aside = Math.sqrt(BRACKET);
      if (isAcross && (await verdictAt(at - aside)) === before && (await verdictAt(at + aside)) === !before) {
        const solution = places.at(at);
        return { kind: "stability", place: at, solution, errorEstimate: solution.errorEstimate };
      }
    }
    while (to - from > BRACKET) {
      const verdict = await verdictAt((from + to) / 2);
      if (typeof verdict !== "boolean") break;
      if (verdict === before) from = (from + to) / 2;
      else to = (from + to) / 2;
    }
    const [solution, beyond] = [from, to].map(places.at);
    return {
      kind: "stability",
      place: from,
      solution,
      errorEstimate: solution.errorEstimate + differenceOf(solution, beyond),
    };
  };

  const known = [...verdicts.keys()].filter((i) => typeof verdicts[i] === "boolean");
  const events: PlacedEvent[] = [];
  for (const [k, to] of known.entries())
    if (k > 0 && verdicts[to] !== verdicts[known[k - 1]]) events.push(await locate(known[k - 1], to));
  return events;
}
