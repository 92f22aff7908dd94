/** Circular orbits in the equator, turning with dφ/dt > 0, and the thin disk that is made of them. In units of the mass. */
import { rootBetween } from "../../core/find-root.js";
import { gaussLegendre } from "../../core/grids/polynomials.js";
import { NoSolution } from "../../core/no-solution.js";
import { equatorialJets, type EquatorialJet } from "./metric.js";
import type { Patchwork } from "./patchwork.js";

export interface Orbit {
  y: number;
  /** The circumference over 2π. */
  radius: number;
  /** Ω = dφ/dt, and the squares of the epicyclic frequencies in the same time, which are negative if it is unstable. */
  frequency: number;
  radialSquared: number;
  verticalSquared: number;
  energy: number;
  angularMomentum: number;
  /** dt/dτ */
  redshift: number;
  /** −Ω′ / (4π √−g (E − Ω L)²) and (E − Ω L) L′: the flux is the first times the integral of the second. */
  fluxFactor: number;
  torque: number;
}

/** NaN where no particle can orbit. */
function orbitFrom(y: number, [tt, tphi, xx, thetatheta, phiphi]: EquatorialJet[]): Orbit {
  const frequency = (-tphi.byY + Math.sqrt(tphi.byY ** 2 - tt.byY * phiphi.byY)) / phiphi.byY;
  // The components of g·v and v·g·v for v = ∂t + Ω ∂φ, or the same with a derivative of g.
  const alongT = (part: keyof EquatorialJet): number => tt[part] + frequency * tphi[part];
  const alongPhi = (part: keyof EquatorialJet): number => tphi[part] + frequency * phiphi[part];
  const norm = (part: keyof EquatorialJet): number => alongT(part) + frequency * alongPhi(part);

  const redshift = 1 / Math.sqrt(-norm("value"));
  const angularMomentum = redshift * alongPhi("value");
  const shear = -norm("byYY") / (2 * alongPhi("byY"));
  const slopeOfL = redshift * (shear * (angularMomentum ** 2 + phiphi.value) + alongPhi("byY"));
  const determinant = tt.value * phiphi.value - tphi.value ** 2;
  const yy = xx.value / (4 * y);
  // On a circular geodesic alongT′ = −Ω alongPhi′, which makes this of the Coriolis term.
  const coriolis = (alongPhi("byY") ** 2 * norm("value")) / determinant;
  return {
    y,
    radius: Math.sqrt(phiphi.value),
    frequency,
    radialSquared: (2 * coriolis - norm("byYY")) / (2 * yy),
    verticalSquared: -norm("byThetaTheta") / (2 * thetatheta.value),
    energy: -redshift * alongT("value"),
    angularMomentum,
    redshift,
    fluxFactor: (-shear * redshift ** 2) / (4 * Math.PI * Math.sqrt(-determinant * yy)),
    torque: slopeOfL / redshift,
  };
}

/** The search for the innermost orbit comes in from this radius, in masses, in so many steps of log y/(1 − y). */
export const FURTHEST_ORBIT = 1000;
const SEARCH_STEPS = 600;
const INNERMOST_Y = 1e-4;
/** The flux is integrated by Gauss's rule of this many points, on stretches no longer than this in log y/(1 − y). */
const [RULE_POINTS, LONGEST_STRETCH] = [6, 0.2];

/** The distance from the horizon on a logarithmic scale, in which orbits vary evenly. */
export const depthOf = (y: number): number => Math.log(y / (1 - y));
export const yAtDepth = (depth: number): number => 1 / (1 + Math.exp(-depth));

export class Orbits {
  /** The first orbit, coming from afar, that is not stable. */
  readonly innermost: Orbit;
  private readonly jets: (y: number) => EquatorialJet[];

  constructor(metric: Patchwork) {
    this.jets = equatorialJets(metric);
    const stability = (y: number): number => {
      const { radialSquared, verticalSquared, redshift } = this.at(y);
      return Number.isFinite(redshift) ? Math.min(radialSquared, verticalSquared) : -1;
    };
    const [first, last] = [this.yAt(FURTHEST_ORBIT, 1 / 2), INNERMOST_Y].map(depthOf);
    const ys = Array.from({ length: SEARCH_STEPS }, (_, i) =>
      yAtDepth(first + ((last - first) * i) / SEARCH_STEPS),
    );
    const inside = ys.findIndex((y) => !(stability(y) > 0));
    if (inside < 1) {
      const reason =
        inside < 0 ? "are stable down to the horizon" : `are not stable even at ${FURTHEST_ORBIT} masses`;
      throw new NoSolution("unphysical", `there is no inner edge for a disk: circular orbits ${reason}`);
    }
    const [outer, inner] = [ys[inside - 1], ys[inside]].map((y): [number, number] => [y, stability(y)]);
    this.innermost = this.at(rootBetween(stability, inner, outer, 1e-15));
  }

  at(y: number): Orbit {
    return orbitFrom(y, this.jets(y));
  }

  /** Where the circumference is 2π times the radius, beyond `from`. */
  yAt(radius: number, from = this.innermost.y): number {
    const excess = (y: number): number => 1 / radius - 1 / this.at(y).radius;
    return rootBetween(excess, [from, excess(from)], [1, 1 / radius], 1e-15);
  }

  /**
   * Orbits at rising places from the innermost on, each with the flux from one face of the disk for a unit rate of
   * accretion: equation 11 of Page and Thorne, Astrophys. J. 191, 499 (1974).
   */
  withFlux(ys: number[]): (Orbit & { flux: number })[] {
    const { points, weights } = gaussLegendre(RULE_POINTS);
    let [reached, integral] = [depthOf(this.innermost.y), 0];
    return ys.map((y) => {
      const stretches = Math.ceil((depthOf(y) - reached) / LONGEST_STRETCH);
      const length = (depthOf(y) - reached) / stretches;
      for (let i = 0; i < stretches; i++, reached += length)
        points.forEach((t, k) => {
          const here = yAtDepth(reached + (length * (1 + t)) / 2);
          integral += ((weights[k] * length) / 2) * here * (1 - here) * this.at(here).torque;
        });
      const orbit = this.at(y);
      return { ...orbit, flux: orbit.fluxFactor * integral };
    });
  }
}
