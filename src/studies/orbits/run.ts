import { evenlySpaced } from "../../core/linear/vectors.js";
import { brief } from "../../core/no-solution.js";
import type { Task } from "../description/description.js";
import { innermostStable, orbitAt, placeOfRadius, type Sense } from "../geometry/circular-orbits.js";
import { noiseOf, type Geometry } from "../geometry/geometry.js";
import { hertzPerUnit } from "../geometry/observer.js";
import { geometryOf } from "../geometry/of-solution.js";
import { placesIn } from "../geometry/roots.js";

type Value = number | null;

/** All but the radius are null where no particle can orbit, and an epicyclic frequency is where it is imaginary. */
export interface OrbitRow {
  radius: number;
  /** Of a given metric's own line element. */
  r?: Value;
  x: Value;
  energy: Value;
  angularMomentum: Value;
  orbitalFrequency: Value;
  radialFrequency: Value;
  verticalFrequency: Value;
  stable: boolean | null;
  /** Against the larger of each value and its natural size; for an epicyclic frequency, that is the orbital one. */
  errorEstimate: Value;
  orbitalHertz?: Value;
  radialHertz?: Value;
  verticalHertz?: Value;
}

export interface Orbits {
  rows: OrbitRow[];
  isco: Record<"radius" | "energy" | "angularMomentum" | "orbitalFrequency", number> | null;
  notes: string[];
}

function rowAt(geometry: Geometry, radius: number, sense: Sense): OrbitRow {
  const x = placeOfRadius(geometry, radius) ?? null;
  const place = { radius, ...(geometry.radiusAt && { r: x && geometry.radiusAt(x) }), x };
  const orbit = x === null ? undefined : orbitAt(geometry, x, sense);
  if (!orbit || !Number.isFinite(orbit.redshift + orbit.radialSquared)) {
    const frequencies = { orbitalFrequency: null, radialFrequency: null, verticalFrequency: null };
    return {
      ...place,
      energy: null,
      angularMomentum: null,
      ...frequencies,
      stable: null,
      errorEstimate: null,
    };
  }
  const { energy, angularMomentum, frequency, radialSquared, verticalSquared, radialTerms, redshift } = orbit;
  // Far away, gravity is a small difference from flat space.
  const noise = noiseOf(geometry) + (4 * Number.EPSILON) / (1 - orbit.x);
  const blur = noise * radialTerms;
  const rootOf = (square: number): Value => (square > blur ? Math.sqrt(square) : square >= -blur ? 0 : null);
  const [radialFrequency, verticalFrequency] = [radialSquared, verticalSquared].map(rootOf);
  const errors = [radialFrequency, verticalFrequency].map((own) =>
    own === null || blur === 0
      ? 0
      : blur / Math.max(own, Math.sqrt(blur) / 2) / Math.max(own, Math.abs(frequency)),
  );
  return {
    ...{
      ...place,
      energy,
      angularMomentum,
      orbitalFrequency: frequency + 0,
      radialFrequency,
      verticalFrequency,
    },
    stable: radialFrequency !== null && verticalFrequency !== null,
    errorEstimate: Math.min(1, Math.max(noise * Math.max(1, redshift ** 2), ...errors)),
  };
}

/** From the innermost orbit of the outermost range of them to some twenty masses. */
function usualRadii(geometry: Geometry, sense: Sense): number[] {
  const all = placesIn(geometry).map((x) => orbitAt(geometry, x, sense));
  const exists = ({ redshift }: { redshift: number }): boolean => Number.isFinite(redshift);
  const first = Math.max(0, all.findIndex(exists));
  const end = all.findIndex((orbit, i) => i > first && !exists(orbit));
  const inner = Math.max(all[Math.max(first, (end < 0 ? all.length : end) - 2)].radius, geometry.unit / 10);
  return evenlySpaced(inner, Math.min(all[first].radius, Math.max(20 * geometry.unit, 4 * inner)), 50);
}

export function run({
  solution,
  options,
}: Task<{ radius?: number[]; retrograde?: boolean; solarMasses?: number }>): Orbits {
  const geometry = geometryOf(solution(), "an orbit");
  const sense = options.retrograde ? -1 : 1;
  const hertz = options.solarMasses && hertzPerUnit(geometry, options.solarMasses);
  const rows = (options.radius ?? usualRadii(geometry, sense)).map((radius): OrbitRow => {
    const row = rowAt(geometry, radius, sense);
    if (!hertz) return row;
    const [orbitalHertz, radialHertz, verticalHertz] = [
      row.orbitalFrequency,
      row.radialFrequency,
      row.verticalFrequency,
    ].map((frequency) => frequency && hertz * frequency);
    return { ...row, orbitalHertz, radialHertz, verticalHertz };
  });
  const isco = innermostStable(geometry, sense);
  const [beyond, empty] = [
    rows.filter(({ x }) => x === null),
    rows.filter(({ x, stable }) => x !== null && stable === null),
  ];
  const notes = [
    beyond.length > 0 &&
      `${beyond.length} of the radii, such as ${brief(beyond[0].radius)}, don't lie between the ${geometry.inner} and the outer end.`,
    empty.length > 0 &&
      `No particle can orbit at ${empty.length} of the radii, such as ${brief(empty[0].radius)}.`,
  ].filter((note) => typeof note === "string");
  return {
    rows,
    isco: isco
      ? {
          radius: isco.radius,
          energy: isco.energy,
          angularMomentum: isco.angularMomentum,
          orbitalFrequency: isco.frequency,
        }
      : null,
    notes,
  };
}
