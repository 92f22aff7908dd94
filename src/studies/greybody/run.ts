import { InputError } from "../../../contract/input-error.js";
import { evenlySpaced } from "../../core/linear/vectors.js";
import { brief } from "../../core/no-solution.js";
import type { Task } from "../description/description.js";
import type { Range } from "../description/options.js";
import { described } from "../geometry/geometry.js";
import { captureOf, lightRings } from "../geometry/light-rings.js";
import type { Estimate } from "../geometry/limit.js";
import { geometryOf } from "../geometry/of-solution.js";
import { integral } from "../geometry/quadrature.js";
import { DEFAULT_TOLERANCE } from "../search/problem.js";
import { Barrier } from "./barrier.js";
import { angularEigenvalues } from "./separation.js";

type Value = number | null;

export interface Greybody {
  /** `spectrum` is Hawking's dE / dt dω in this wave; without spin, in all of its 2ℓ + 1 orders and its polarisations. */
  rows: { l: number; m: number; omega: number; factor: Value; errorEstimate: Value; spectrum: Value }[];
  power: Value;
  powerErrorEstimate: Value;
  notes: string[];
}

interface Options {
  probe: "scalar" | "vector";
  probeMass?: number;
  l: Range;
  m?: Range;
  omega?: number[];
}

/** Hawking's power is summed to this degree at most, and with spin to this share of itself at best: it has many more waves. */
const POWER = { mostDegree: 30, withSpin: 1e-5 };

const wholeNumbers = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, to - from + 1) }, (_, i) => from + i);

export function run({ solution, options }: Task<Options>): Greybody {
  const { outputs, theory } = solution();
  const geometry = geometryOf(solution(), "a greybody factor");
  const { inner, outer, isSpherical } = geometry;
  const hasTwoEnds = isSpherical
    ? ["horizon", "throat"].includes(inner) && ["flat", "ds"].includes(outer)
    : inner === "horizon" && outer === "flat";
  if (!hasTwoEnds)
    throw new InputError(
      `a greybody factor needs ${isSpherical ? "a horizon or a throat, and a flat end or a cosmological horizon" : "with spin a horizon and a flat end"}, and this is ${described(geometry)}`,
    );
  const { probeMass: mass = 0, tol = DEFAULT_TOLERANCE } = options;
  const isScalar = options.probe === "scalar";
  const [barrier, eigenvalueOf] = [new Barrier(geometry), angularEigenvalues(geometry)];
  const factorOf = (l: number, m: number, omega: number, tolerance: number, floor?: number): Estimate => {
    const wave = { isScalar, mass, omega, m };
    return barrier.transmission({ ...wave, eigenvalue: eigenvalueOf(l, wave) }, tolerance, floor);
  };
  const [temperature, turning] = (["temperature", "horizonAngularVelocity"] as const).map(
    (role) => outputs[theory.kernel.roles[role] ?? ""] ?? 0,
  );
  /** dE / dt dω for a factor of 1. */
  const planck = (l: number, m: number, omega: number): number =>
    ((isSpherical ? 2 * l + 1 : 1) * (isScalar ? 1 : 2) * omega) /
    (2 * Math.PI * Math.expm1((omega - m * turning) / temperature));
  const ordersOf = (l: number, { from, to }: Range = { from: -l, to: l }): number[] =>
    isSpherical ? [0] : wholeNumbers(Math.max(-l, from), Math.min(l, to));
  const lowest = isScalar ? 0 : 1;

  const clear = (options.l.to + 2) / (captureOf(geometry, lightRings(geometry)).impact || geometry.unit);
  const omegas = options.omega ?? evenlySpaced(clear / 40, clear, 40).map((omega) => omega + mass);
  const rows = wholeNumbers(Math.max(lowest, options.l.from), options.l.to).flatMap((l) =>
    ordersOf(l, options.m).flatMap((m) =>
      omegas.map((omega) => {
        const { value, error } = factorOf(l, m, omega, tol / 2);
        // What isn't known to within its own size isn't known.
        if (!(error <= Math.max(Math.abs(value), tol)))
          return { l, m, omega, factor: null, errorEstimate: null, spectrum: null };
        const spectrum = temperature > 0 ? value * planck(l, m, omega) : NaN;
        return {
          l,
          m,
          omega,
          factor: value,
          errorEstimate: error,
          spectrum: Number.isFinite(spectrum) ? spectrum : null,
        };
      }),
    ),
  );

  const wanted = isSpherical ? tol / 4 : Math.max(tol, POWER.withSpin);
  const threshold = outer === "flat" ? mass : 0;
  const powerIn = (l: number, m: number, allowed: number): Estimate => {
    // No factor exceeds 1, which bounds all that lies beyond the last frequency.
    const tailBeyond = (omega: number): number => 2 * temperature * planck(l, m, omega);
    let last = Math.max(threshold, m * turning) + 2 * temperature;
    while (tailBeyond(last) > allowed / 4) last += temperature;
    // In the wave number, the spectrum is smooth at the threshold of a massive field.
    const most = Math.sqrt(last ** 2 - threshold ** 2);
    let worst = 0;
    const spectrumAt = (k: number): number => {
      const omega = Math.hypot(k, threshold);
      const weight = (planck(l, m, omega) * k) / omega;
      if (weight === 0) return 0;
      const { value, error } = factorOf(l, m, omega, wanted / 4, allowed / (8 * most * Math.abs(weight)));
      worst = Math.max(worst, Math.abs(weight) * error);
      return weight * value;
    };
    const { value, error } = integral(spectrumAt, 0, most, allowed);
    return { value, error: error + (worst * most) / 4 + tailBeyond(last) };
  };
  let power: Estimate | undefined;
  if (temperature > 0) {
    // The first wave, roughly, sets the scale for all.
    const scale =
      temperature *
      planck(lowest, 0, threshold + 4 * temperature) *
      factorOf(lowest, 0, threshold + 4 * temperature, 1e-2).value;
    const sum = { value: 0, error: 0 };
    for (let l = lowest, before = Infinity; l <= POWER.mostDegree && !power; l++) {
      const allowed = (wanted * Math.max(scale, sum.value)) / 4;
      const parts: Estimate[] = [];
      // Each order radiates less than the one that turns more nearly with the hole.
      const orders = ordersOf(l).sort((a, b) => (b - a) * turning);
      for (const m of orders) {
        parts.push(powerIn(l, m, allowed));
        const others = parts[parts.length - 1].value * (orders.length - parts.length);
        if (others >= allowed) continue;
        parts.push({ value: 0, error: others });
        break;
      }
      const term = parts.reduce((total, { value }) => total + value, 0);
      [sum.value, sum.error] = [
        sum.value + term,
        parts.reduce((total, { error }) => total + error, sum.error),
      ];
      // The terms fall geometrically.
      const rest =
        l > lowest + 1 && term < before ? (2 * term * term) / (before - term) : term === 0 ? 0 : Infinity;
      if (rest <= wanted * sum.value) power = { value: sum.value, error: sum.error + rest };
      before = term;
    }
  }

  const rough = rows.filter(({ errorEstimate }) => errorEstimate === null || errorEstimate > tol);
  const notes = [
    rough.length > 0 &&
      `${rough.length} of the factors miss the tolerance, as at ℓ = ${rough[0].l} and ω = ${brief(rough[0].omega)}.`,
    rows.some(({ factor }) => (factor ?? 0) < 0) &&
      "A negative factor is superradiance: the wave comes back with that much more flux.",
    isSpherical && options.m && "Without spin every m has the same factor, which is given as that of m = 0.",
    inner === "throat" && "The factor is the transmission through the throat to the other side.",
    !(temperature > 0)
      ? "It has no temperature, and so no Hawking spectrum."
      : !power && `Hawking's power has not settled by ℓ = ${POWER.mostDegree}.`,
    power &&
      outer === "ds" &&
      "The power is the hole's emission alone, without what the cosmological horizon sends in.",
  ].filter((note) => typeof note === "string");
  return { rows, power: power?.value ?? null, powerErrorEstimate: power?.error ?? null, notes };
}
