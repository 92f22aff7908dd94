/** One rotating black hole with its linearised equations: it makes bases, and refines a mode in one. */
import type { Parity, PerturbationKernel } from "../../../../contract/perturbation.js";
import { transfer } from "../../../core/grids/transfer.js";
import { modulus, type Complex } from "../../../core/linear/complex/complex.js";
import type { Solution } from "../../../core/solver/solution.js";
import {
  refinedPair,
  sharesOf,
  type Eigenpair,
  type ImplicitPencil,
  type RefinedPair,
} from "../eigenpair.js";
import { LinearisedEquations } from "../linearised/equations.js";
import { coupledSets, isKept } from "../linearised/sector.js";
import { squaredMassesOf } from "../spherical/masses.js";
import { backgroundAlongRay, continuationFor, type Continuation } from "./background.js";
import { carried, type Basis, type Design } from "./basis.js";
import { ringsOf } from "./collocation.js";
import { pencilOf } from "./normal-equations.js";

/** A mode in a basis. Here and in all of this folder, ω is in units of 1 / size. */
export interface Ringing extends Eigenpair {
  basis: Basis;
}

export type Refined = Ringing & RefinedPair;

/** To first order, the most that ω can be off in its basis. The true error is a tenth of it or less. */
export const uncertaintyOf = ({ residual, sensitivity, lastStep }: RefinedPair): number =>
  residual * sensitivity + lastStep;

/** The series of a rough background lack so many terms. Those are larger than all that follow, and hold most noise. */
const ROUGH_CUT = 3;
/** A field whose mass is this many times |ω| can't ring at ω, and dies away outside the hole. */
const HEAVY = 1.2;

export class RotatingHole {
  readonly equations: LinearisedEquations;
  /** κ · size, which is about the distance from a mode to its next overtone. */
  readonly spacing: number;
  /** Of each function: how it goes under reflection in the equator, with the sign that an odd scalar takes. */
  readonly parities: Parity[];
  /** (μ · size)² of each massive field. */
  readonly squaredMasses: Map<string, number>;
  private readonly tilted: LinearisedEquations;
  private readonly sets: number[];
  private readonly continuations = new Map<number, Continuation>();

  constructor(
    readonly kernel: PerturbationKernel,
    readonly solution: Solution,
  ) {
    const { theory, outputs } = solution;
    [this.equations, this.tilted] = [0, 1].map((tilt) => new LinearisedEquations(kernel, solution, { tilt }));
    this.spacing =
      2 * Math.PI * (outputs[theory.kernel.roles.temperature ?? ""] ?? NaN) * this.equations.size;
    const odd = theory.kernel.fields.filter(({ parity }) => parity === "odd").map(({ name }) => name);
    this.parities = kernel.functions.map(({ field, parity }) => (odd.includes(field) ? "axial" : parity));
    this.squaredMasses = squaredMassesOf(this.tilted);
    this.sets = coupledSets(this.equations);
  }

  /** Whether a massive field goes out as a wave in this mode. On null slices that converges, to a wrong ω. */
  needsTilt(leader: string, omega: Complex): boolean {
    const radiates = (field: string, squaredMass: number): boolean =>
      field === leader || squaredMass < (HEAVY * modulus(omega)) ** 2;
    const coupled = this.fieldsWith(leader);
    return [...this.squaredMasses].some(
      ([field, squared]) => coupled.includes(field) && radiates(field, squared),
    );
  }

  basis({ family, contour, radial, reach }: Design): Basis {
    const { functions } = this.kernel;
    const fields = this.fieldsWith(family.field);
    const equations = [...functions.keys()].filter((i) => fields.includes(functions[i].field));

    const lowest = Math.max(Math.abs(family.m), family.l - reach);
    const degrees = Array.from({ length: family.l + reach - lowest + 1 }, (_, i) => lowest + i);
    const harmonics = degrees.flatMap((l) =>
      equations
        .filter((i) => (this.parities[i] === family.parity) === ((l - family.l) % 2 === 0))
        .filter((i) => isKept(this.equations, i, l))
        .map((i) => ({ function: i, l })),
    );
    return { family, contour, radial, reach, harmonics, equations };
  }

  /** Where Gauss-Newton steps lead from `start`, which may be another hole's mode, once they are below `enough`. */
  refine(start: Ringing, changes: Partial<Design>, enough: number): Refined {
    const basis = this.basis({ ...start.basis, ...changes });
    const pair = { omega: start.omega, vector: carried(start.vector, start.basis, basis) };
    return { ...refinedPair(this.pencil(basis), pair, enough, this.spacing), basis };
  }

  /** The same mode on a background that is as bad as it may be: on its coarser grid, with shorter series. */
  roughened(mode: Ringing, enough: number): RefinedPair {
    const { theory, parameters, outputs, seedGrid } = this.solution;
    const approximation = transfer(this.solution.approximation, seedGrid);
    const rough = new LinearisedEquations(this.kernel, { theory, parameters, outputs, approximation });
    return refinedPair(this.pencil(mode.basis, rough, ROUGH_CUT), mode, enough, this.spacing);
  }

  /** The field that carries most of a mode. */
  leaderOf(mode: Ringing): string {
    const { harmonics, radial } = mode.basis;
    const owners = harmonics.map((harmonic) => this.kernel.functions[harmonic.function].field);
    const fields = [...new Set(owners)];
    if (fields.length === 1) return fields[0];
    const parts = fields.map((field) =>
      mode.vector.map((part, i) => (owners[Math.floor(i / (2 * radial))] === field ? part : 0)),
    );
    const shares = sharesOf(this.pencil(mode.basis), mode, parts);
    return fields[shares.indexOf(Math.max(...shares))];
  }

  parityOf(scalar: string): Parity {
    return this.parities[this.kernel.functions.findIndex(({ field }) => field === scalar)];
  }

  /** Those that are coupled to a field on this hole, and the field itself. */
  fieldsWith(own: string): string[] {
    const { functions } = this.kernel;
    const coupled = new Set(this.sets.filter((_, i) => functions[i].field === own));
    return functions.filter((_, i) => coupled.has(this.sets[i])).map(({ field }) => field);
  }

  private pencil(basis: Basis, background = this.equations, cut = 0): ImplicitPencil {
    const { angle } = basis.contour;
    const best = this.continuations.get(angle) ?? continuationFor(this.equations, angle);
    this.continuations.set(angle, best);
    const continuation = { ...best, terms: Math.max(1, best.terms - cut) };
    const equations = basis.family.isTilted ? this.tilted : this.equations;
    return pencilOf(
      ringsOf(equations, (theta) => backgroundAlongRay(background, theta, continuation), basis),
    );
  }
}
