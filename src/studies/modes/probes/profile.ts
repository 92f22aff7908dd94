/**
 * A static metric as test fields see it: f = −g_tt, the squared areal radius, and the slope of the tortoise coordinate.
 * They are functions of y, which runs from the horizon, 0, to the outer end, 1, and in which they are smooth at both but for
 * whole powers. Lengths are in the horizon's radius.
 */
import {
  add,
  complex,
  divide,
  multiply,
  scaled,
  squareRoot,
  subtract,
  type Complex,
} from "../../../../contract/complex.js";
import { EQUATOR } from "../../../../contract/kernel.js";
import { cosineAngles, cosineSeries } from "../../../core/grids/polynomials.js";
import { largest } from "../../../core/linear/vectors.js";
import { refineUntil } from "../../../core/refinement.js";
import type { Geometry } from "../../geometry/geometry.js";
import type { Rate } from "../counted/radial-problem.js";

/** Each as its value and its logarithmic derivative along y. */
export type Profile = (y: Complex, level: number) => Rate[];

/** The powers of 1 − y that the three go as at the outer end. On the horizon they go as y, 1 and 1 / y. */
const OUTER_POWERS = { flat: [0, -2, -2], ds: [1, 0, -1], ads: [-2, -2, 0] };
const INNER_POWERS = [1, 0, -1];
const [FIRST_SIZE, MOST_SIZE] = [12, 400];
/** A series ends where its coefficients reach this, which is rounding. */
const ROUNDING = 3e-15;
/** So near to an end that a component shows the power that it goes as. */
const NEAR_END = 1e-4;

const ONE = complex(1);

/** The horizon's areal radius. */
export const sizeOf = (geometry: Geometry): number => {
  const [near, nearer] = [2, 1].map((steps) => geometry.at(steps * NEAR_END, EQUATOR).thetatheta.value);
  return Math.sqrt((4 * nearer - near) / 3);
};

/** A formula holds at complex radii as it stands, with y = x². */
function ofFormula(continued: NonNullable<Geometry["continued"]>, size: number): Profile {
  return (y) => {
    const x = squareRoot(y);
    const { tt, radial, thetatheta } = continued(x, EQUATOR);
    const [ofTime, ofRadial, ofArea] = [tt, radial, thetatheta].map(({ value, slope }) =>
      divide(slope, multiply(value, scaled(x, 2))),
    );
    const redshift = scaled(tt.value, -1);
    const z = subtract(ONE, y);
    // The root is taken of what stays near the positive axis.
    const smooth = multiply(multiply(y, multiply(z, z)), multiply(z, z));
    const root = squareRoot(divide(multiply(radial.value, smooth), scaled(redshift, 4 * size ** 2)));
    const tortoise = divide(root, multiply(y, multiply(z, z)));
    return [
      [redshift, ofTime],
      [scaled(thetatheta.value, 1 / size ** 2), ofArea],
      [tortoise, scaled(subtract(subtract(ofRadial, ofTime), divide(ONE, y)), 0.5)],
    ];
  };
}

/** Σ c_j T_j(ξ) and its derivative, by Clenshaw's recurrence. */
function summed(series: Float64Array, xi: Complex): Rate {
  let [value, before, slope, earlier] = [0, 0, 0, 0].map((zero) => complex(zero));
  for (let j = series.length - 1; j >= 0; j--) {
    const factor = j === 0 ? 1 : 2;
    [slope, earlier] = [subtract(scaled(add(multiply(xi, slope), value), factor), earlier), slope];
    [value, before] = [add(subtract(scaled(multiply(xi, value), factor), before), complex(series[j])), value];
  }
  return [value, slope];
}

/**
 * A solved hole is known on the real axis alone, and its series are summed beside it. That magnifies their last terms, so
 * each level keeps another number of them, and the error shows in the estimate.
 */
function ofSeries(geometry: Geometry, size: number, outer: number[]): { profile: Profile; tail: number } {
  const [near, nearer] = [2, 1].map((steps) => geometry.at(1 - steps * NEAR_END, EQUATOR).tt.value);
  // A chart may reach a cosmological horizon as it does the hole's, in the proper distance.
  const isEvenAtBoth = geometry.outer === "ds" && near / nearer > 3;
  const smoothPartsAt = (y: number): number[] => {
    const x = isEvenAtBoth ? (2 / Math.PI) * Math.asin(Math.sqrt(y)) : Math.sqrt(y);
    const slope = isEvenAtBoth ? 1 / (Math.PI * Math.sqrt(y * (1 - y))) : 1 / (2 * x);
    const { tt, radial, thetatheta } = geometry.at(x, EQUATOR);
    return [
      -tt.value,
      thetatheta.value / size ** 2,
      (Math.sqrt(radial.value / -tt.value) * slope) / size,
    ].map((value, i) => value / (y ** INNER_POWERS[i] * (1 - y) ** outer[i]));
  };
  const seriesOf = (count: number): Float64Array[] => {
    const samples = cosineAngles(count).map((angle) => smoothPartsAt(Math.cos(angle / 2) ** 2));
    return outer.map((_, i) => cosineSeries(Float64Array.from(samples, (parts) => parts[i])));
  };
  const tailOf = (all: Float64Array[]): number =>
    Math.max(...all.map((own) => largest(own, own.length - 3) / largest(own)));
  const { best } = refineUntil(seriesOf(FIRST_SIZE), {
    missOf: (all) => tailOf(all) / ROUNDING,
    finer: ([{ length }]) => (length < MOST_SIZE ? seriesOf(Math.ceil(1.3 * length)) : undefined),
    mostIdle: 1,
  });
  const noise = Math.max(ROUNDING, tailOf(best));
  const lengths = best.map(
    (own) => own.findLastIndex((part) => Math.abs(part) > 3 * noise * largest(own)) + 1,
  );
  const profile: Profile = (y, level) => {
    const z = subtract(ONE, y);
    return best.map((own, i) => {
      const kept = lengths[i] - (lengths[i] > FIRST_SIZE ? (level + 1) % 3 : 0);
      const [value, slope] = summed(own.subarray(0, kept), subtract(y, z));
      const powers = [INNER_POWERS[i], outer[i]].flatMap((power, end) =>
        Array<Complex>(Math.abs(power)).fill(power > 0 ? [y, z][end] : divide(ONE, [y, z][end])),
      );
      const ofPowers = subtract(divide(complex(INNER_POWERS[i]), y), divide(complex(outer[i]), z));
      return [powers.reduce(multiply, value), add(divide(scaled(slope, 2), value), ofPowers)];
    });
  };
  return { profile, tail: noise };
}

/** `tail` is the share of the metric that is lost. */
export function profileOf(geometry: Geometry, size: number): { profile: Profile; tail: number } {
  if (geometry.continued) return { profile: ofFormula(geometry.continued, size), tail: 0 };
  return ofSeries(geometry, size, OUTER_POWERS[geometry.outer as keyof typeof OUTER_POWERS]);
}
