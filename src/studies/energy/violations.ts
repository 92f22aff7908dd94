/** Where along a line of constant θ each energy condition fails. */
import { EQUATOR } from "../../../contract/kernel.js";
import { largest } from "../../core/linear/vectors.js";
import { LOST_TO_DERIVATIVES, noiseOf, type Geometry, type Metric } from "../geometry/geometry.js";
import { lastWith, placesIn } from "../geometry/roots.js";
import { INEQUALITIES, stressOf, type Condition, type Stress } from "./stress.js";

/** The geometry with its inside, where it has one: x runs on from the horizon at 0 to the innermost radius at −1. */
export class Section {
  /** From the outside in. */
  readonly places: number[];
  readonly noise: number;

  constructor(readonly geometry: Geometry) {
    const outside = placesIn(geometry);
    // Both ends of the inside are approached as the outer end is.
    this.places = [...outside, ...(geometry.inside ? outside.map((x) => -x * x).reverse() : [])];
    // A solved field's second derivatives are worst at the ends of its grid, and nothing smooths them here.
    this.noise = noiseOf(geometry) * (geometry.radiusAt ? 1 : LOST_TO_DERIVATIVES);
  }

  at(x: number, theta: number): Metric {
    const { inside } = this.geometry;
    return inside && x < 0 ? inside.at(-x, theta) : this.geometry.at(x, theta);
  }

  /** With `terms` raised to what the scatter of its neighbours shows: a formula may lose digits of its own. */
  stressAt(x: number, theta: number): Stress {
    const step = 1e-5 * Math.min(Math.abs(x), 1 - Math.abs(x));
    const [here, ...near] = [0, 1, -1, 2].map((k) => stressOf(this.at(x + k * step, theta + k * 1e-6)));
    const [b, c, a, d] = [here, ...near].map(({ density, pressures, discriminant }) => [
      density,
      ...pressures,
      discriminant,
    ]);
    const scatter = largest(a.map((_, i) => a[i] - d[i] + 3 * (c[i] - b[i])));
    return { ...here, terms: Math.max(here.terms, (LOST_TO_DERIVATIVES * scatter) / this.noise) };
  }

  /** The equator's circumference over 2π, and a given metric's own r. */
  radiiAt(x: number): { radius: number; r?: number } {
    const { inside, radiusAt } = this.geometry;
    const radius = Math.sqrt(this.at(x, EQUATOR).phiphi.value);
    return { radius, ...(radiusAt && { r: inside && x < 0 ? inside.radiusAt(-x) : radiusAt(x) }) };
  }
}

type Stretch = [inner: number, outer: number];

function united(stretches: Stretch[]): Stretch[] {
  const whole: Stretch[] = [];
  for (const [inner, outer] of stretches.toSorted(([a], [b]) => a - b)) {
    const last = whole.at(-1);
    if (last && inner <= last[1]) last[1] = Math.max(last[1], outer);
    else whole.push([inner, outer]);
  }
  return whole;
}

/** Stretches of x. What is within the noise of zero counts as its neighbours do, and holds if it has none. */
export function violationsAlong(section: Section, theta: number): Record<Condition, Stretch[]> {
  const { places, noise, geometry } = section;
  const samples = places.map((x) => section.stressAt(x, theta));
  const found = INEQUALITIES.map(({ of, conditions }) => {
    const margins = samples.map((stress) => of(stress) / stress.terms);
    const signs = margins.map((margin) => (Math.abs(margin) > noise ? Math.sign(margin) : 0));
    // Where an inequality is an equality, rounding alone may lift one sample out of the noise, but not two in a row.
    const trusted = [...places.keys()].filter(
      (i) =>
        signs[i] &&
        (signs[i - 1] === signs[i] || signs[i + 1] === signs[i] || Math.abs(margins[i]) > Math.sqrt(noise)),
    );
    const stretches: Stretch[] = [];
    trusted.forEach((i, k) => {
      const before = trusted[k - 1];
      if (signs[i] === signs[before]) return;
      const hasSign = (x: number): boolean => signs[i] * of(stressOf(section.at(x, theta))) > 0;
      const edge = k === 0 ? 1 : lastWith(hasSign, places[i], places[before]);
      if (signs[i] < 0) stretches.push([geometry.inside ? -1 : 0, edge]);
      else if (k > 0) stretches[stretches.length - 1][0] = edge;
    });
    return { conditions, stretches };
  });
  const of = (condition: Condition): Stretch[] =>
    united(found.flatMap(({ conditions, stretches }) => (conditions.includes(condition) ? stretches : [])));
  return { null: of("null"), weak: of("weak"), strong: of("strong"), dominant: of("dominant") };
}
