/** Short waves, which are what high l and high overtones are made of. They grow without bound where a speed is not real. */
import { complex, modulus, type Complex } from "../../../../contract/complex.js";
import { brief } from "../../../core/no-solution.js";
import { eigenvalues } from "../complex/eigenvalues.js";
import { matrixFrom } from "../complex/matrix.js";
import { FASTEST, polarisationsIn, speedsOf, symbolOn } from "../linearised/characteristics.js";
import type { BackgroundPoint } from "../linearised/equations.js";
import { matrixAt, type Pencil } from "../pencil.js";
import type { ShortWaves } from "../finder.js";
import type { Sector } from "../result.js";
import { PARITIES } from "../sectors.js";
import type { Hole } from "./hole.js";

/** Equal speeds are multiple roots, which the solution's error splits by up to this share. */
const REAL_ENOUGH = 1e-3;

const isReal = (speed: Complex): boolean => Math.abs(speed.im) <= REAL_ENOUGH * Math.max(1, modulus(speed));

/** The squared speeds are about quadratic forms in the direction. */
const DIRECTIONS = [
  { angle: 0, name: "along the radius" },
  { angle: Math.PI / 2, name: "around the hole" },
  { angle: Math.PI / 4, name: "at a slant" },
];

/** In the solution's coordinate, and in the areal radius. The first and the last of the hole's points stand for its ends. */
function rangeOf({ equations, solution, points: all }: Hole, points: BackgroundPoint[]): string {
  const ends = [points[0], points[points.length - 1]].map((point) => {
    if (point === all[all.length - 1]) return { place: "1", radius: "∞" };
    const [redshift, , barrier] = equations.geometryAt(point);
    const place = point === all[0] ? "0" : brief(equations.backgroundCoordinate(point.y.re), 2);
    return { place, radius: brief(Math.sqrt(redshift / barrier)) };
  });
  const [places, radii] = (["place", "radius"] as const).map((kind) =>
    ends.map((end) => end[kind]).join(" to "),
  );
  return `from ${solution.theory.kernel.coordinates[0].name} = ${places} (r = ${radii})`;
}

/** Says where the sector's radial equations are not hyperbolic, if there is such a place. */
export function lossOfHyperbolicity(hole: Hole, { l, parity }: Sector): string | null {
  const basis = polarisationsIn(hole.equations).filter((p) => p.parity === parity && p.helicity <= l);
  const symbolAt = symbolOn(hole.equations, basis);
  const lost = hole.points.filter((point) => !speedsOf(symbolAt(point).pencil, basis).every(isReal));
  if (lost.length === 0) return null;
  return `the linearised equations are not hyperbolic ${rangeOf(hole, lost)}, so short waves grow without bound`;
}

/** The positive eigenvalues less the negative ones, of the symbol at a real speed. No scaling of a field changes that. */
function signatureAt(pencil: Pencil, speed: number): number {
  const { rows, data } = matrixAt(pencil, complex(speed));
  const entry = (i: number, j: number): number => data[2 * (i + j * rows)] + data[2 * (j + i * rows)];
  const all = [...Array(rows).keys()];
  const scales = all.map((i) => Math.sqrt(Math.max(...all.map((j) => Math.abs(entry(i, j))))) || 1);
  const scaled = matrixFrom(rows, rows, (i, j) => complex(entry(i, j) / (scales[i] * scales[j])));
  return (eigenvalues(scaled) ?? []).reduce((signature, { re }) => signature + Math.sign(re), 0);
}

/**
 * As the speed rises past that of a wave, an eigenvalue of the symbol changes sign: one way if the wave's energy is
 * positive, and the other way if it is a ghost. This is the balance of those changes, which only an action makes meaningful.
 */
function energyBalance(pencil: Pencil, speeds: Complex[]): number {
  const sizes = speeds.map(modulus);
  return (signatureAt(pencil, 2 * Math.max(...sizes)) - signatureAt(pencil, Math.min(...sizes) / 2)) / 2;
}

/** Whether all speeds are real outside the horizon, and, if the theory has an action, no wave is a ghost. */
export function shortWavesOn(hole: Hole): ShortWaves {
  const { equations, points } = hole;
  const { symbol, fields } = equations.kernel;
  const seesGhosts = symbol.isOfAction || fields.length === 1;
  const gravitons = polarisationsIn(equations).filter(
    ({ helicity, parity }) => helicity === 2 && parity === "axial",
  );
  // The action's overall sign means nothing, and is read from gravitational waves far away.
  const positive = energyBalance(symbolOn(equations, gravitons)(points[points.length - 1]).pencil, [
    complex(1),
  ]);
  const cases = DIRECTIONS.flatMap((direction) => PARITIES.map((parity) => ({ ...direction, parity })));
  let ghost: string | null = null;
  for (const { angle, name, parity } of cases) {
    const basis = polarisationsIn(equations, angle).filter((p) => p.parity === parity);
    const symbolAt = symbolOn(equations, basis, angle);
    const waves = points.map((point) => {
      const { pencil } = symbolAt(point);
      return { point, pencil, speeds: speedsOf(pencil, basis) };
    });
    const where = (fails: (own: (typeof waves)[0]) => boolean): string | undefined => {
      const failing = waves.filter(fails).map(({ point }) => point);
      return failing.length > 0 ? rangeOf(hole, failing) : undefined;
    };
    const unknown = where(({ speeds }) => speeds.some((speed) => !(modulus(speed) < FASTEST)));
    const growing = where(({ speeds }) => speeds.some((speed) => modulus(speed) < FASTEST && !isReal(speed)));
    if (growing)
      return {
        stable: false,
        reason: `short ${parity} waves that run ${name} have no real speed ${growing}`,
        seesGhosts,
      };
    if (unknown)
      return { stable: null, reason: `a short ${parity} wave has no finite speed ${unknown}`, seesGhosts };
    const negative =
      symbol.isOfAction &&
      angle === 0 &&
      where(({ pencil, speeds }) => energyBalance(pencil, speeds) !== (positive * speeds.length) / 2);
    if (negative) ghost ??= `a short ${parity} wave has negative energy, and is a ghost, ${negative}`;
  }
  return { stable: ghost === null, reason: ghost, seesGhosts };
}
