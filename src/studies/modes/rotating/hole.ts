/** One rotating black hole with its linearised equations: it makes bases, and refines a mode in one. */
import type { Parity, PerturbationKernel } from "../../../../contract/perturbation.js";
import { transfer } from "../../../core/grids/transfer.js";
import type { Solution } from "../../../core/solver/solution.js";
import { refinedPair, type Eigenpair, type RefinedPair } from "../eigenpair.js";
import { LinearisedEquations } from "../linearised/equations.js";
import { coupledSets, isKept } from "../linearised/sector.js";
import type { Contour } from "../spherical/contour.js";
import { backgroundAlongRay, continuationFor, type Continuation } from "./background.js";
import { carried, type Basis, type Family, type Resolution } from "./basis.js";
import { ringsOf } from "./collocation.js";
import { pencilOf } from "./normal-equations.js";

/** A mode in a basis. Here and in all of this folder, ω is in units of 1 / size. */
export interface Ringing extends Eigenpair {
  basis: Basis;
}

export type Refined = Ringing & RefinedPair;

/** The background of a rough hole keeps this share of its series' terms. */
const ROUGH_SHARE = 0.85;

export class RotatingHole {
  readonly equations: LinearisedEquations;
  /** Of each function: how it goes under reflection in the equator, with the sign that an odd scalar takes. */
  readonly parities: Parity[];
  private readonly tilted: LinearisedEquations;
  private readonly continuations = new Map<number, Continuation>();

  /** A rough hole is the same one, with as much error in its background as the solution may have. */
  constructor(
    readonly kernel: PerturbationKernel,
    readonly solution: Solution,
    private readonly isRough = false,
  ) {
    const { theory, parameters, outputs, seedGrid } = solution;
    const approximation = isRough ? transfer(solution.approximation, seedGrid) : solution.approximation;
    [this.equations, this.tilted] = [0, 1].map(
      (tilt) => new LinearisedEquations(kernel, { theory, parameters, outputs, approximation }, { tilt }),
    );
    const odd = theory.kernel.fields.filter(({ parity }) => parity === "odd").map(({ name }) => name);
    this.parities = kernel.functions.map(({ field, parity }) => (odd.includes(field) ? "axial" : parity));
  }

  /** About the distance from a mode to its next overtone: the surface gravity. */
  get spacing(): number {
    const { outputs, theory } = this.solution;
    return 2 * Math.PI * (outputs[theory.kernel.roles.temperature ?? ""] ?? NaN) * this.equations.size;
  }

  /** Those that are coupled to a field on this hole, and the field itself. */
  fieldsWith(own: string): string[] {
    const { functions } = this.kernel;
    const sets = coupledSets(this.equations);
    const coupled = new Set(sets.filter((_, i) => functions[i].field === own));
    return functions.filter((_, i) => coupled.has(sets[i])).map(({ field }) => field);
  }

  continuation(contourAngle: number): Continuation {
    const known = this.continuations.get(contourAngle) ?? continuationFor(this.equations, contourAngle);
    this.continuations.set(contourAngle, known);
    return known;
  }

  basis(family: Family, contour: Contour, { radial, reach }: Resolution): Basis {
    const { functions } = this.kernel;
    const fields = this.fieldsWith(family.field);
    const equations = [...functions.keys()].filter((i) => fields.includes(functions[i].field));

    const lowest = Math.max(Math.abs(family.m), family.l - reach);
    const harmonics = Array.from({ length: family.l + reach - lowest + 1 }, (_, i) => lowest + i).flatMap((l) =>
      equations
        .filter((i) => (this.parities[i] === family.parity) === ((l - family.l) % 2 === 0))
        .filter((i) => isKept(this.equations, i, l))
        .map((i) => ({ function: i, l })),
    );
    return { family, contour, radial, reach, harmonics, equations };
  }

  /** The mode that Gauss-Newton steps lead to from `start`, which may be another hole's, until they are below `enough`. */
  refine(start: Ringing, resolution: Resolution, enough: number): Refined {
    const { family, contour } = start.basis;
    const basis = this.basis(family, contour, resolution);
    const { stretch, terms } = this.continuation(contour.angle);
    const continuation = { stretch, terms: this.isRough ? Math.ceil(ROUGH_SHARE * terms) : terms };
    const pencil = pencilOf(ringsOf(family.isMassive ? this.tilted : this.equations, (theta) => backgroundAlongRay(this.equations, theta, continuation), basis));
    const vector = carried(start.vector, start.basis, basis);
    return { ...refinedPair(pencil, { omega: start.omega, vector }, enough), basis };
  }
}
