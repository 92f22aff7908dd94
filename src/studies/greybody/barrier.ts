/**
 * A test wave as ψ″ + ((ω − mΩ)² − V) ψ = 0 in the tortoise coordinate. From each end, the wave that leaves through
 * that end is followed to the middle as e^{±i∫κ} u, in which u is smooth. Their Wronskian gives the transmission.
 */
import { EQUATOR } from "../../../contract/kernel.js";
import { refineUntil } from "../../core/refinement.js";
import type { Geometry } from "../geometry/geometry.js";
import { lightRings } from "../geometry/light-rings.js";
import type { Estimate } from "../geometry/limit.js";
import { lapseAndDragging, root, times } from "../geometry/radial-jet.js";
import { depthOf, placeAt } from "../geometry/roots.js";
import { COEFFICIENTS, radauRule, radauStep, STAGES } from "./radau.js";

export interface Wave {
  isScalar: boolean;
  mass: number;
  omega: number;
  m: number;
  /** ℓ(ℓ + 1), or what spin makes of it. */
  eigenvalue: number;
}

/** Slopes are along the tortoise coordinate. */
interface Station {
  /** The tortoise coordinate's change over the step that holds this station, at this station's rate. */
  stride: number;
  lapseSquared: number;
  lapseSlope: number;
  dragging: number;
  /** N² / g_θθ with its logarithmic slope, and g_θθ / g_φφ − 1. */
  barrier: number;
  rate: number;
  oblateness: number;
  /** ρ″ / ρ, where ρ⁴ = g_θθ g_φφ. */
  focusing: number;
}

/** The logarithm of the distance at which the waves start, and how often the steps of 1 in it may be halved. */
const REACH = { depth: 18, halvings: 6 };

interface Arrival {
  /** Re ψ, Im ψ, Re ψ′, Im ψ′, but for a phase. */
  wave: number[];
  /** The flux over the square of the wave's size here, and by how much of that it has failed to be kept. */
  flux: number;
  leak: number;
}

export class Barrier {
  private readonly levels: Station[][][] = [];
  private readonly middle: number;

  constructor(private readonly geometry: Geometry) {
    const [ring] = lightRings(geometry).filter(({ isStable }) => !isStable);
    // On a throat itself the chart may be 0/0.
    this.middle = geometry.inner === "throat" ? 0.07 : ring ? depthOf(ring.x) : 0;
  }

  private stationAt(s: number, step: number): Station {
    const { geometry } = this;
    const x = geometry.inner === "throat" ? Math.tanh(s / 2) : placeAt(s);
    const metric = geometry.at(x, EQUATOR);
    const { radial, thetatheta, phiphi } = metric;
    const { lapseSquared: lapse, dragging } = lapseAndDragging(metric);
    const [speed, rho] = [Math.sqrt(lapse.value / radial.value), root(root(times(thetatheta, phiphi)))];
    const bend = rho.curvature + (rho.slope * (lapse.slope / lapse.value - radial.slope / radial.value)) / 2;
    return {
      stride: (step * (geometry.inner === "throat" ? 1 : x) * (1 - x) * (1 + x)) / (2 * speed),
      lapseSquared: lapse.value,
      lapseSlope: speed * lapse.slope,
      dragging: dragging.value,
      barrier: lapse.value / thetatheta.value,
      rate: speed * (lapse.slope / lapse.value - thetatheta.slope / thetatheta.value),
      oblateness: thetatheta.value / phiphi.value - 1,
      focusing: (speed ** 2 * bend) / rho.value,
    };
  }

  /** The start, and then the stages of each step to the middle. It lies as far out as the metric keeps its digits. */
  private path(side: number, level: number): Station[] {
    const [, trusted = 1] = this.geometry.trusted ?? [];
    let length = Math.ceil(
      Math.min(REACH.depth, side > 0 ? depthOf(trusted) : Infinity) - side * this.middle,
    );
    while (
      length > 1 &&
      !(this.stationAt(this.middle + side * length, 0).lapseSquared > 1e3 * Number.EPSILON)
    )
      length--;
    const [start, step] = [this.middle + side * length, -side * 2 ** -level];
    const stations = [this.stationAt(start, step)];
    for (let k = 0; k < length * 2 ** level; k++)
      for (const place of radauRule(STAGES).places)
        stations.push(this.stationAt(start + (k + place) * step, step));
    return stations;
  }

  /** `side` is +1 for the outer end. */
  private arrival(path: Station[], side: number, { isScalar, mass, omega, m, eigenvalue }: Wave): Arrival {
    const isHorizon = side > 0 ? this.geometry.outer === "ds" : this.geometry.inner === "horizon";
    const atEnd = omega - (isHorizon ? m * path[0].dragging : 0);
    // Far away the mass sets the wavelength. Elsewhere it counts as a part of the potential.
    const drag =
      isHorizon || path.some(({ lapseSquared }) => mass ** 2 * lapseSquared >= omega ** 2) ? 0 : mass ** 2;
    const stages = new Float64Array(COEFFICIENTS * STAGES);
    const write = (station: Station, stage: number): void => {
      const { lapseSquared, barrier } = station;
      const kappa = drag === 0 ? atEnd : Math.sqrt(omega * omega - drag * lapseSquared);
      const potential =
        barrier * (eigenvalue + m * m * station.oblateness) + (isScalar ? station.focusing : 0);
      const turned = omega - m * station.dragging;
      stages[COEFFICIENTS * stage] = station.stride;
      stages[COEFFICIENTS * stage + 1] = side * kappa;
      stages[COEFFICIENTS * stage + 2] =
        (turned - atEnd) * (turned + atEnd) - potential - (mass * mass - drag) * lapseSquared;
      stages[COEFFICIENTS * stage + 3] = drag === 0 ? 0 : (-side * drag * station.lapseSlope) / (2 * kappa);
    };

    // To leading order g falls off as the potential does, so (rate + 2iκ) g = −c u.
    write(path[0], 0);
    const [, kappa, c, d] = stages;
    const [{ rate }, norm] = [path[0], path[0].rate ** 2 + 4 * kappa ** 2];
    const state = Float64Array.of(
      1,
      0,
      -(c * rate + 2 * d * kappa) / norm,
      (2 * c * kappa - d * rate) / norm,
    );
    let flux = kappa + state[3];
    for (let first = 1; first < path.length; first += STAGES) {
      for (let stage = 0; stage < STAGES; stage++) write(path[first + stage], stage);
      radauStep(state, stages);
      const size = Math.hypot(state[0], state[1]);
      for (let i = 0; i < 4; i++) state[i] /= size;
      flux /= size * size;
    }
    const [[a, b, g, h], last] = [state, stages[COEFFICIENTS * (STAGES - 1) + 1]];
    const wave = [a, b, g - last * b, h + last * a];
    const leak = Math.abs(a * wave[3] - b * wave[2] - flux) / (Math.abs(last) + Math.hypot(g, h));
    return { wave, flux: side * flux, leak };
  }

  private at(level: number, wave: Wave): Estimate {
    const paths = (this.levels[level] ??= [-1, 1].map((side) => this.path(side, level)));
    const [inner, outer] = paths.map((path, i) => this.arrival(path, 2 * i - 1, wave));
    const [[a, b, c, d], [e, f, g, h]] = [inner.wave, outer.wave];
    const wronskian = Math.hypot(a * g - b * h - (e * c - f * d), a * h + b * g - (e * d + f * c));
    const value = (4 * inner.flux * outer.flux) / wronskian ** 2;
    // A wave starts too near if the barrier is still felt there: the error is of the third order in their ratio.
    const [far] = paths[1];
    const reach =
      this.geometry.outer === "flat"
        ? (far.barrier * (wave.eigenvalue + 2)) / (wave.omega ** 2 - wave.mass ** 2)
        : 0;
    return { value, error: Math.abs(value) * (inner.leak + outer.leak + reach ** 1.5) };
  }

  /** The share of the flux that gets through, to a relative `tolerance` or to `floor`. It is negative for a wave that gains. */
  transmission(wave: Wave, tolerance: number, floor = Number.MIN_VALUE): Estimate {
    const { errorEstimate, outer } = this.geometry;
    if (outer === "flat" && wave.omega <= wave.mass) return { value: 0, error: 0 };
    const first = { level: 0, value: this.at(0, wave).value, error: Infinity };
    // Before the steps resolve the barrier, a value says nothing of its own size.
    if (Math.abs(first.value) < floor / 1e3) return { value: first.value, error: floor };
    const { best } = refineUntil(first, {
      missOf: ({ value, error }) => error / Math.max(floor, tolerance * Math.abs(value)),
      mostRounds: REACH.halvings,
      finer: (last) => {
        const { value, error } = this.at(last.level + 1, wave);
        return { level: last.level + 1, value, error: error + Math.abs(value - last.value) };
      },
    });
    // Under the barrier, the metric's error is magnified by the exponent.
    const size = Math.abs(best.value);
    const inherited =
      size &&
      4 *
        Math.max(errorEstimate, 100 * Number.EPSILON) *
        size *
        (1 + Math.sqrt(Math.abs(wave.eigenvalue)) + Math.abs(Math.log(size)));
    return { value: best.value, error: best.error + inherited };
  }
}
