/** A stationary, axisymmetric and circular metric at one point, as the generator and the runtime both see it. */

/** ds² = tt dt² + 2 tphi dt dφ + radial dx² + thetatheta dθ² + phiphi dφ². */
export const COMPONENTS = ["tt", "tphi", "radial", "thetatheta", "phiphi"] as const;
export type Components<T> = Record<(typeof COMPONENTS)[number], T>;

/** Their axes in (t, x, θ, φ). */
export const COMPONENT_AXES: [number, number][] = [
  [0, 0],
  [0, 3],
  [1, 1],
  [2, 2],
  [3, 3],
];

/** A function with its first two derivatives along the radial coordinate. */
export interface RadialJet<T = number> {
  value: T;
  slope: T;
  curvature: T;
}

/** With those along θ, in the order of `JET_ORDERS`. */
export interface Jet<T = number> extends RadialJet<T> {
  byTheta: T;
  slopeByTheta: T;
  byThetaTheta: T;
}

export const componentsOf = <T>(make: (index: number) => T): Components<T> => ({
  tt: make(0),
  tphi: make(1),
  radial: make(2),
  thetatheta: make(3),
  phiphi: make(4),
});

/** The jet whose six entries start at `from`. */
export const jetIn = <T>(entries: ArrayLike<T>, from: number): Jet<T> => ({
  value: entries[from],
  slope: entries[from + 1],
  curvature: entries[from + 2],
  byTheta: entries[from + 3],
  slopeByTheta: entries[from + 4],
  byThetaTheta: entries[from + 5],
});
