/** Where a given metric changes what it is: horizons merge, a light ring appears, or an end becomes another kind. */
import { NoSolution } from "../../core/no-solution.js";
import { namedOutputs, namedParameters } from "../../core/solver/report.js";
import type { BranchEvent } from "../continuation/result.js";
import { noiseOf } from "../geometry/geometry.js";
import { survey, type Survey } from "../geometry/given/survey.js";
import { lightRings } from "../geometry/light-rings.js";
import type { Problem } from "../search/problem.js";
import { withFixedOutputs } from "./fix.js";
import { evaluated, orFailure } from "./solve.js";

/** Events nearer to each other than this share of the range are one. */
const RESOLUTION = 1e-5;

/** What a metric is at one place of a family. */
export class Character {
  readonly survey?: Survey;
  readonly horizons: number;
  private knownRings?: string;

  constructor(
    readonly problem: Problem,
    readonly asked: number[],
  ) {
    const { kernel } = problem;
    const found = orFailure(() => {
      const at = (parameters: number[]): ReturnType<typeof evaluated> | NoSolution =>
        orFailure(() => evaluated(kernel, parameters));
      return survey(kernel, withFixedOutputs({ ...problem, parameters: asked }, at).parameters);
    });
    if (!(found instanceof NoSolution)) this.survey = found;
    const { inner, innerHorizons = [], cosmological } = this.survey ?? {};
    this.horizons = Number(inner?.kind === "horizon") + innerHorizons.length + Number(Boolean(cosmological));
  }

  /** A letter for each ring, by its sense and its stability. */
  get rings(): string {
    const geometry = this.survey?.geometry;
    const senses = !geometry ? [] : geometry.isSpherical ? [1 as const] : ([1, -1] as const);
    return (this.knownRings ??= senses
      .flatMap((sense) =>
        (geometry ? lightRings(geometry, sense) : []).map(
          ({ isStable }) => (isStable ? "sS" : "uU")[sense > 0 ? 0 : 1],
        ),
      )
      .join(""));
  }
}

type Likeness = (a: Character, b: Character) => boolean;

/** One inner horizon more or less has only come out of the centre. */
const haveLikeEnds: Likeness = (a, b) =>
  a.survey?.inner.kind === b.survey?.inner.kind &&
  a.survey?.far.kind === b.survey?.far.kind &&
  Math.abs(a.horizons - b.horizons) < 2;

const haveLikeRings: Likeness = (a, b) => a.rings === b.rings;

interface Change {
  /** The share of the way at which it lies. */
  at: number;
  sides: [Character, Character];
  /** A little further from it on each side, where rounding no longer blurs what the metric is. */
  near(): Character[];
}

/** By bisection from the first side, and then on from each change. */
function changesBetween(
  from: Character,
  to: Character,
  areAlike: Likeness,
  gap: number,
  precision: number,
): Change[] {
  const characterAt = (share: number): Character =>
    new Character(
      from.problem,
      from.asked.map((value, i) => value + share * (to.asked[i] - value)),
    );
  const changes: Change[] = [];
  for (let [low, before] = [0, from]; !areAlike(before, to);) {
    const start = before;
    let [high, after] = [1, to];
    while (high - low > precision) {
      const middle = characterAt((low + high) / 2);
      if (areAlike(start, middle)) [low, before] = [(low + high) / 2, middle];
      else [high, after] = [(low + high) / 2, middle];
    }
    const at = low;
    changes.push({
      at,
      sides: [before, after],
      near: () => [-1, 1].map((side) => characterAt(at + side * RESOLUTION * gap)),
    });
    if ((low = high + gap) >= 1) break;
    before = characterAt(low);
  }
  return changes;
}

/** Whether two horizons are about to become one. */
function isNearlyExtremal({ survey: found }: Character): boolean {
  if (!found) return false;
  const { inner, innerHorizons, cosmological, element } = found;
  const radii = [
    cosmological?.r ?? [],
    inner.kind === "horizon" && inner.orders.radial > 0 ? inner.r : [],
    innerHorizons,
  ].flat();
  return radii.some((r) => {
    const { slope, curvature } = element.shellAt(r).lapseSquared;
    return (
      Math.abs(slope) < Math.sqrt(RESOLUTION) * Math.abs(curvature) * Math.max(Math.abs(r), element.shortest)
    );
  });
}

function eventOf(kind: BranchEvent["kind"], side: Character, blur: number): BranchEvent[] {
  if (!side.survey) return [];
  const { kernel } = side.problem;
  const { parameters } = side.survey.element;
  const { outputs, errorEstimate } = evaluated(kernel, parameters);
  const placeErrorEstimate = blur + 100 * noiseOf(side.survey.geometry);
  return [
    {
      kind,
      parameters: namedParameters(kernel, parameters),
      outputs: namedOutputs(kernel, outputs),
      // Two roots that merge move as the square root of the parameter.
      errorEstimate: Math.min(1, Math.max(Math.min(errorEstimate, 1e-3), Math.sqrt(placeErrorEstimate))),
      placeErrorEstimate,
    },
  ];
}

/** The events between two neighbours, which are `share` of the range apart. Their places are found to `tolerance` of it. */
export function eventsBetween(
  from: Character,
  to: Character,
  share: number,
  tolerance: number,
): BranchEvent[] {
  const [gap, precision] = [RESOLUTION / share, tolerance / share];
  const ofEnds = changesBetween(from, to, haveLikeEnds, gap, precision);
  const ofRings = changesBetween(from, to, haveLikeRings, gap, precision).filter(({ at }) =>
    ofEnds.every((other) => Math.abs(other.at - at) > gap),
  );
  const reach = Math.max(
    ...from.asked.map(
      (value, i) => Math.abs(to.asked[i] - value) / Math.max(Math.abs(value), Math.abs(to.asked[i])) || 0,
    ),
  );
  const located = [
    ...ofEnds.map(({ at, sides, near }) => {
      const exact = sides.find(isNearlyExtremal);
      const merging = exact ?? near().find(isNearlyExtremal);
      const kind = merging ? "extremal" : sides.every((side) => side.survey) ? "transition" : "end";
      const [side] = sides.filter((own) => own.survey).sort((a, b) => b.horizons - a.horizons);
      return {
        at,
        events: eventOf(
          kind,
          merging ?? side,
          (precision + (merging === exact ? 0 : 2 * RESOLUTION * gap)) * reach,
        ),
      };
    }),
    ...ofRings.map(({ at, sides }) => {
      const [more, fewer] = sides.toSorted((a, b) => b.rings.length - a.rings.length);
      // A ring that comes out of an end is seen only once it has left it a little.
      const isPair = more.rings.length - fewer.rings.length === 2;
      return { at, events: eventOf("lightRing", more, (isPair ? precision : gap) * reach) };
    }),
  ];
  return located.sort((a, b) => a.at - b.at).flatMap(({ events }) => events);
}
