/** What a given metric becomes far away: its kind, the rate of its clock, its mass and its angular momentum. */
import { EQUATOR } from "../../../../contract/kernel.js";

import { brief } from "../../../core/no-solution.js";
import type { OuterEnd } from "../geometry.js";
import type { Estimate } from "../limit.js";
import { integral } from "../quadrature.js";
import { lapseAndDragging, scaled } from "../radial-jet.js";
import { farShells, limitAlong, type FarShell, type Limit } from "./far-shells.js";
import type { LineElement } from "./line-element.js";
import type { Span } from "./walk.js";

export interface FarEnd {
  kind: OuterEnd;
  /** N far away, if that is flat; else 1. */
  clock: number;
  mass?: Estimate;
  angularMomentum?: Estimate;
  adsRadius?: Estimate;
  notes: string[];
  /** Where it is flat, the shells that the mass was read from. */
  shells?: FarShell[];
}

/** Komar's angular momentum within r, with the size of what cancels in it: the frame at infinity may turn. */
function komarAt(element: LineElement, r: number, R: number): [value: number, terms: number] {
  const density = (theta: number, isTerms: boolean): number => {
    const metric = element.at(r, theta);
    const { lapseSquared, dragging } = lapseAndDragging(metric);
    const weight =
      (metric.phiphi.value ** 3 * metric.thetatheta.value) / (lapseSquared.value * metric.radial.value);
    return (Math.sqrt(weight) * (isTerms ? Math.abs(dragging.value) / R : -dragging.slope)) / 4;
  };
  const terms = 16 * density(EQUATOR, true);
  return [integral((theta) => density(theta, false), 0, EQUATOR, Number.EPSILON * terms).value, terms];
}

/** `from` is a radius outside the inner end. Beyond a cosmological horizon, the formulas are followed all the same. */
export function farEndOf(element: LineElement, from: number, span: Span, hasHorizon: boolean): FarEnd {
  const shells = farShells(element, from, span);
  const limit = limitAlong.bind(undefined, shells);
  const isSpherical = element.kernel.coordinates.length === 1;
  // With |∇R|² = 1 − 2M / R + k R², this is M whatever k is.
  const massWithin = (): Estimate | undefined =>
    limit(({ R, gradient: { value, slope } }) => {
      const mass = (R.value * ((R.value * slope) / R.slope - 2 * value + 2)) / 6;
      return [mass, R.value * (1 + Math.abs(value))];
    }, from);
  const noMass = (why: string): string => `it has no mass here: ${why}`;
  const slowly = noMass("the metric falls off more slowly than 1/r");

  const cone = limit(({ gradient }) => [gradient.value], 1);
  const lapse = limit(({ lapseSquared }) => [lapseSquared.value], 0);
  const roundness = limit(({ area, phiphi }) => [phiphi.value / area.value], 1);
  // Extrapolation can be fooled by a logarithm, so what is left of the way to the limit counts as its error.
  const isOne = (found?: Limit): boolean =>
    !!found && Math.abs(found.value - 1) <= 2 * found.error + found.rest;
  if (!hasHorizon && lapse && lapse.value > 0 && isOne(cone) && isOne(roundness)) {
    const clock = isOne(lapse) ? 1 : Math.sqrt(lapse.value);
    const components = (r: number): ReturnType<LineElement["at"]> => element.at(r, EQUATOR);
    const mass = limit(({ r, R }) => {
      const pull = scaled(-1 / clock ** 2, components(r).tt);
      return [(R.value ** 2 * pull.slope) / (2 * R.slope), R.value];
    }, from);
    const twist = ({ r, R }: FarShell): [number, number] => [
      (-components(r).tphi.value * R.value) / (2 * clock),
      R.value * from,
    ];
    const [angularMomentum, within] = isSpherical ? [undefined, massWithin()] : [limit(twist, from ** 2)];
    const differs = mass && within && Math.abs(mass.value - within.value) > 2 * (mass.error + within.error);
    const notes = [
      clock !== 1 &&
        `far away g_tt is ${brief(-lapse.value)}, so times and frequencies are by the clock there, and not by t`,
      !mass && slowly,
      differs &&
        `its mass is the one that orbits feel, from g_tt; that from g_rr is ${brief(within.value, 8)}`,
    ];
    return {
      kind: "flat",
      shells,
      clock,
      mass,
      angularMomentum,
      notes: notes.filter((note) => typeof note === "string"),
    };
  }

  const growth = limit(({ gradient, area }) => [gradient.value / area.value], 0);
  const isAds =
    !hasHorizon && growth && growth.value > 0 && limit((s) => [s.lapseSquared.value / s.area.value], 0);
  if (hasHorizon || isAds) {
    const mass = isSpherical ? massWithin() : undefined;
    const radius = isAds ? growth.value ** -0.5 : NaN;
    const why = isSpherical ? slowly : noMass("that of a rotating metric is read only at a flat end");
    return {
      ...{ kind: isAds ? "ads" : "ds", clock: 1, mass, notes: mass ? [] : [why] },
      angularMomentum: isSpherical ? undefined : limit(({ r, R }) => komarAt(element, r, R.value), from ** 2),
      adsRadius: isAds ? { value: radius, error: (radius * growth.error) / growth.value } : undefined,
    };
  }
  const deficit = [cone, roundness].find((found) => found && found.value > 0 && !isOne(found));
  const notes =
    lapse && deficit
      ? [
          `it has a deficit angle: far away, spheres or circles are a cone's, with the factor ${brief(deficit.value, 8)}`,
        ]
      : [];
  return { kind: "other", clock: 1, notes };
}
