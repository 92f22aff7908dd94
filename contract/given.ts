/**
 * A metric in closed form is a kernel without fields. Its unknowns fix the map from x to the file's own radius,
 *
 *     r = innerRadius + s / (1 − x² + s · inverseSpan),    s = slope · x + bend · x²,
 *
 * and the unit of time: t is the file's, times `clock`. Its readings are the results that the runtime finds.
 */
export const CHART = { innerRadius: 1, slope: 1, bend: 1, inverseSpan: -1, clock: 0 };
export type Chart = Record<keyof typeof CHART, number>;

const OF_EVERY_METRIC = {
  mass: 1,
  temperature: -1,
  horizonArea: 2,
  entropy: 2,
  horizonRadius: 1,
  innerHorizonRadius: 1,
  throatRadius: 1,
  cosmologicalRadius: 1,
  cosmologicalTemperature: -1,
  adsRadius: 1,
  iscoFrequency: -1,
};

/** The results on each kind of spacetime, with their powers of length. */
export const RESULTS = {
  static: { ...OF_EVERY_METRIC, iscoRadius: 1, lightRingRadius: 1, lightRingLyapunov: -1, shadowRadius: 1 },
  rotating: {
    ...OF_EVERY_METRIC,
    iscoFrequencyRetrograde: -1,
    lightRingFrequency: -1,
    lightRingFrequencyRetrograde: -1,
    angularMomentum: 2,
    horizonAngularVelocity: -1,
    ergosurfaceCircumference: 1,
    polarToEquatorial: 0,
    quadrupole: 3,
    currentOctupole: 4,
  },
};
export type ResultName = keyof (typeof RESULTS)["static"] | keyof (typeof RESULTS)["rotating"];

/** The error of the two multipole moments may be this many times the estimate. */
export const MOMENTS_SLACK = 1000;

export interface Given {
  /** The names of the readings, in order. */
  results: ResultName[];
  /** Whether the file has an entropy of its own, in the place of a quarter of the area. */
  hasEntropy: boolean;
  /** The profiles that a figure shows unasked. */
  usualProfiles: string[];
}
