/** The usual outputs of a given metric, and the notes that say what it is. NaN stands for what it lacks. */
import { MOMENTS_SLACK, type ResultName } from "../../../contract/given.js";
import { EQUATOR } from "../../../contract/kernel.js";
import { largest } from "../../core/linear/vectors.js";
import { brief } from "../../core/no-solution.js";
import { innermostStable } from "../geometry/circular-orbits.js";
import { described, noiseOf, type Geometry } from "../geometry/geometry.js";
import type { Survey } from "../geometry/given/survey.js";
import { captureOf, lightRings } from "../geometry/light-rings.js";
import { placesIn, rootsAlong } from "../geometry/roots.js";
import { areaOf, horizonOf } from "./horizon.js";
import { multipolesOf } from "./multipoles.js";

export interface Results {
  values: Partial<Record<ResultName, number>>;
  /** Each is relative to the larger of a value and its natural size. */
  errors: number[];
  notes: string[];
}

const relative = (found: { value: number; error: number } | undefined, size: number): number =>
  found ? found.error / Math.max(size, Math.abs(found.value)) : 0;

function ofEnds({ element, inner, innerHorizons, cosmological, far, geometry }: Survey): Results {
  const { unit } = geometry;
  const horizon = inner.kind === "horizon" ? horizonOf(element, inner) : undefined;
  const outer = cosmological && horizonOf(element, cosmological, -1);
  const radiusOf = (area = NaN): number => Math.sqrt(area / (4 * Math.PI));
  const notes = [
    `this is ${described(geometry)}`,
    ...far.notes,
    inner.kind === "horizon" &&
      !horizon &&
      "its horizon is no surface of constant r, so only the radius at which it meets the equator is given",
    inner.kind === "throat" &&
      !geometry.isSpherical &&
      Math.abs(element.at(inner.r, EQUATOR).tt.value) < noiseOf(geometry) &&
      "if the metric is meant only to first order in its spin, its throat is a horizon to that order",
    inner.kind === "horizon" && inner.orders.radial > 1 && "it is extremal: two of its horizons coincide",
    horizon &&
      Number.isNaN(horizon.temperature + horizon.angularVelocity) &&
      "its surface gravity or its angular velocity varies over the horizon, which is then no Killing horizon",
    horizon &&
      !element.kernel.given?.hasEntropy &&
      "its entropy is taken to be a quarter of the area, as in general relativity",
  ];
  return {
    values: {
      mass: far.mass?.value,
      angularMomentum: far.angularMomentum?.value,
      adsRadius: far.adsRadius?.value,
      horizonRadius: inner.kind === "horizon" ? inner.r : NaN,
      innerHorizonRadius: innerHorizons[0],
      throatRadius: inner.kind === "throat" ? radiusOf(areaOf(element, inner).value) : NaN,
      cosmologicalRadius: radiusOf(outer?.area),
      cosmologicalTemperature: outer?.temperature,
      ...(horizon && {
        horizonArea: horizon.area,
        entropy: horizon.area / 4,
        temperature: horizon.temperature / far.clock,
        horizonAngularVelocity: horizon.angularVelocity / far.clock,
        polarToEquatorial: horizon.polarToEquatorial,
      }),
    },
    errors: [
      relative(far.mass, element.size),
      relative(far.angularMomentum, unit ** 2),
      relative(far.adsRadius, 0),
      ...[horizon, outer].flatMap((found) =>
        found
          ? [
              found.areaError / found.area + (4 * found.shift) / radiusOf(found.area),
              relative({ value: found.temperature || 0, error: found.temperatureError }, 1 / element.size),
            ]
          : [],
      ),
    ],
    notes: notes.filter((note) => typeof note === "string"),
  };
}

function ofSphere(geometry: Geometry): Results {
  const rings = lightRings(geometry);
  // A ring that light can leave: the outermost is one, unless the space is closed like a box.
  const ring = rings.find(({ isStable }) => !isStable);
  const capture = captureOf(geometry, rings);
  const isco = innermostStable(geometry);
  const radii = rings.map(({ radius, isStable }) => `${brief(radius, 6)}${isStable ? " (stable)" : ""}`);
  const notes =
    rings.length > 1 ? [`it has ${rings.length} light rings, at the radii ${radii.join(", ")}`] : [];
  if (capture.impact > 0 && capture.ring !== ring)
    notes.push(
      `its shadow is cast by ${capture.ring ? `the ring at ${brief(capture.ring.radius, 6)}` : "its inner end itself"}`,
    );
  return {
    values: {
      lightRingRadius: ring?.radius,
      lightRingLyapunov: ring?.lyapunov,
      shadowRadius: capture.impact || NaN,
      iscoRadius: isco?.radius,
      iscoFrequency: isco?.frequency,
    },
    errors: [ring?.error ?? 0, capture.error, isco?.error ?? 0],
    notes,
  };
}

function ofSpin(found: Survey): Results {
  const { geometry } = found;
  const { quadrupole, currentOctupole } = multipolesOf(found);
  const [prograde, retrograde] = ([1, -1] as const).map((sense) => ({
    ring: lightRings(geometry, sense).find(({ isStable }) => !isStable),
    isco: innermostStable(geometry, sense),
  }));
  // Going outwards, time becomes timelike there. Without spin that is on the horizon.
  const ergosurface = rootsAlong(
    (x) => -geometry.at(x, EQUATOR).tt.value,
    noiseOf(geometry),
    placesIn(geometry),
  ).find(({ isRising }) => isRising);
  const x = ergosurface?.x ?? (geometry.inner === "horizon" ? Math.sqrt(Number.EPSILON) : NaN);
  return {
    values: {
      lightRingFrequency: prograde.ring?.frequency,
      lightRingFrequencyRetrograde: retrograde.ring && -retrograde.ring.frequency,
      iscoFrequency: prograde.isco?.frequency,
      iscoFrequencyRetrograde: retrograde.isco?.frequency,
      quadrupole: quadrupole?.value,
      currentOctupole: currentOctupole?.value,
      ergosurfaceCircumference: 2 * Math.PI * Math.sqrt(geometry.at(x, EQUATOR).phiphi.value),
    },
    errors: [
      ...[prograde, retrograde].map(({ isco }) => isco?.error ?? 0),
      // As for a solved hole, the estimate leaves the moments more room.
      relative(quadrupole, geometry.unit ** 3) / MOMENTS_SLACK,
      relative(currentOctupole, geometry.unit ** 4) / MOMENTS_SLACK,
    ],
    notes: [],
  };
}

export function resultsOf(found: Survey): Omit<Results, "errors"> & { errorEstimate: number } {
  const { geometry } = found;
  const [ends, orbits] = [ofEnds(found), geometry.isSpherical ? ofSphere(geometry) : ofSpin(found)];
  return {
    values: { ...ends.values, ...orbits.values },
    errorEstimate: Math.min(1, largest([noiseOf(geometry), ...ends.errors, ...orbits.errors])) || 1,
    notes: [...ends.notes, ...orbits.notes],
  };
}
