/** The masses that a system's waves have far from the hole, where fields may mix with each other and with the metric. */
import { complex } from "../../../../contract/complex.js";
import { eigenvalues } from "../complex/eigenvalues.js";
import { entryOf } from "../complex/matrix.js";
import { leftDivide } from "../complex/qr.js";
import { polarisationsIn, symbolOn } from "../linearised/characteristics.js";
import type { LinearisedEquations } from "../linearised/equations.js";
import type { MassiveWave } from "../radial/channel.js";
import type { RadialSystem } from "./systems.js";

/** So near to infinity that curvature has fallen to rounding. */
const FAR_AWAY = 1e-7;
/** A (μ · size)² below this is what is left of the curvature there, or rounding. */
const MASSLESS = 1e-12;

/** One for each wave that has a mass. Far away the symbol reads (ω² − k²) Z − M, so μ² are the eigenvalues of Z⁻¹M. */
export function massiveWavesOf(equations: LinearisedEquations, system: RadialSystem): MassiveWave[] {
  const { fields, background } = equations.kernel;
  const jets = equations.pointAt(1).jets.map((part, i) => (i % (2 * background.jetSize) === 0 ? part : 0));
  const all = polarisationsIn(equations).filter(({ field }) => system.fields.includes(fields[field].name));
  const isVector = (field: number): boolean => fields[field].kind === "vector";
  // A vector's transverse wave stands for its others, which have the same mass.
  const ofVectors = all.filter(({ field, parity }) => isVector(field) && parity === "axial");
  const ofScalars = all.filter(({ field, helicity }) => !isVector(field) && helicity === 0);
  const copies = [system.parity === "polar" && system.l > 0 ? 2 : 1, 1];

  return [ofVectors, ofScalars].flatMap((basis, kind) => {
    const matter = basis.flatMap(({ field }, i) => (fields[field].kind === "metric" ? [] : i));
    if (matter.length === 0) return [];
    const { pencil, masses } = symbolOn(equations, basis)({ y: complex(1 - FAR_AWAY), jets });
    if (masses.data.every((part) => part === 0)) return [];
    const mixing = leftDivide(pencil[0], masses);
    const diagonal = basis.map((_, i) => entryOf(mixing.data, i * (basis.length + 1)).re);
    return (eigenvalues(mixing) ?? []).flatMap(({ re }) => {
      const squaredMass = -re * equations.size ** 2;
      if (!(Math.abs(squaredMass) > MASSLESS)) return [];
      const [nearest] = matter
        .sort((a, b) => Math.abs(diagonal[a] - re) - Math.abs(diagonal[b] - re))
        .splice(0, 1);
      return Array<MassiveWave>(copies[kind]).fill({ squaredMass, field: fields[basis[nearest].field].name });
    });
  });
}

/**
 * A vector in the system that has no gauge symmetry and yet no mass far away. Its longitudinal wave grows with the
 * radius as the mass fades, so no smooth function holds it, and what converges in its place is false.
 */
export function fadingVectorIn(
  equations: LinearisedEquations,
  system: RadialSystem,
  massive: MassiveWave[],
): string | undefined {
  if (system.parity !== "polar") return undefined;
  return equations.kernel.fields.find(
    ({ name, kind }) =>
      kind === "vector" &&
      system.fields.includes(name) &&
      !massive.some(({ field }) => field === name) &&
      !equations.hasGaugeSymmetry(name),
  )?.name;
}
