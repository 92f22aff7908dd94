/** One black hole with its linearised equations: it makes bases, and refines a mode in one. */
import { complex, distance, modulus, multiply, scaled } from "../../../../contract/complex.js";
import { squareRoot, subtract, type Complex } from "../../../../contract/complex.js";
import { JET_ORDERS } from "../../../../contract/kernel.js";
import type { Parity, PerturbationKernel } from "../../../../contract/perturbation.js";
import type { Approximation } from "../../../core/grids/grid.js";
import { FieldSampler } from "../../../core/grids/sampler.js";
import { transfer } from "../../../core/grids/transfer.js";
import type { Solution } from "../../../core/solver/solution.js";
import { implicit, refinedPair, sharesOf } from "./eigenpair.js";
import type { ImplicitPencil, Eigenpair, RefinedPair } from "./eigenpair.js";
import { LinearisedEquations } from "../linearised/equations.js";
import { coupledSets, isKept, paritiesOf } from "../linearised/sector.js";
import { squaredMassesOf } from "./masses.js";
import { ContinuedFields, type Derivative, type Jets } from "./background.js";
import { carried, smoothVector, type Basis, type Design, type Family, type Resolution } from "./basis.js";
import { radiiOf, ringsOf, type Ring } from "./collocation.js";
import { deformed, NULL_TURN, nullContour, pointsOn, tiltedContour, type Contour } from "./contour.js";
import { pencilOf, writtenOut } from "./normal-equations.js";
import { BACKGROUND_ERROR, ROUGHLY } from "./thresholds.js";

/** A mode in a basis. Here and in all of this folder, ω is in units of 1 / size. */
export interface Eigenmode extends Eigenpair {
  basis: Basis;
}

export type Refined = Eigenmode & RefinedPair;

/** To first order, the most that ω can be off in its basis. The true error is a tenth of it or less. */
export const uncertaintyOf = ({ residual, sensitivity, lastStep }: RefinedPair): number =>
  residual * sensitivity + lastStep;

/** A field whose mass is this many times |ω| can't ring at ω, and dies away outside the hole. */
const HEAVY = 1.2;

export class PerturbedHole {
  readonly equations: LinearisedEquations;
  /** On slices that end at spatial infinity. */
  readonly tilted: LinearisedEquations;
  readonly isSpherical: boolean;
  /** κ · size, and Ω · size. */
  readonly surfaceGravity: number;
  readonly rotation: number;
  /** Of each function. With spin that is how it goes under reflection in the equator, as an odd scalar's sign tells. */
  readonly parities: Parity[];
  /** (μ · size)² of each massive field. */
  readonly squaredMasses: Map<string, number>;
  private readonly sets: number[];
  private readonly background: ContinuedFields;
  private roughBackground?: ContinuedFields;

  constructor(
    readonly kernel: PerturbationKernel,
    readonly solution: Solution,
  ) {
    const { roles, fields, coordinates } = solution.theory.kernel;
    [this.equations, this.tilted] = [0, 1].map((tilt) => new LinearisedEquations(kernel, solution, { tilt }));
    const rate = (role: string): number => (solution.outputs[roles[role] ?? ""] ?? 0) * this.equations.size;
    this.surfaceGravity = 2 * Math.PI * rate("temperature");
    this.rotation = rate("horizonAngularVelocity");
    this.isSpherical = coordinates.length === 1;
    const odd = fields.filter(({ parity }) => parity === "odd").map(({ name }) => name);
    this.parities = this.isSpherical
      ? paritiesOf(this.equations)
      : kernel.functions.map(({ field, parity }) => (odd.includes(field) ? "axial" : parity));
    this.squaredMasses = squaredMassesOf(this.tilted);
    this.sets = coupledSets(this.equations);
    this.background = this.continued(solution.approximation);
  }

  /** Its size over its L, which for Kerr's hole is the distance between the two horizons. */
  get throat(): number {
    return Math.max(1, 1 / (2 * this.surfaceGravity));
  }

  /** The scalars that are coupled to no other field on this hole, as those without hair are. */
  get loneScalars(): string[] {
    const { fields } = this.kernel;
    return fields.flatMap(({ name, kind }) => (kind === "scalar" && this.isLone(name) ? [name] : []));
  }

  get hasLoneMass(): boolean {
    return [...this.squaredMasses.keys()].some((field) => this.isLone(field));
  }

  /** About the distance from a mode to its nearest neighbour. */
  spacingAt({ family, omega }: Pick<Design, "family" | "omega">): number {
    // Near extremality only the overtones beside mΩ crowd together. Bound states crowd below the mass.
    const apart = Math.min(1 / 4, Math.abs(omega.re - family.m * this.rotation) / 8);
    const mass = Math.sqrt(Math.max(0, this.squaredMassIn(family)));
    const fromMass = mass > 0 ? distance(complex(Math.abs(omega.re), omega.im), complex(mass)) : Infinity;
    return Math.min(Math.max(this.surfaceGravity, apart), fromMass);
  }

  /** Whether a massive field goes out as a wave in this mode. On null slices that converges, to a wrong ω. */
  needsTilt(leader: string, omega: Complex): boolean {
    return (
      this.squaredMasses.has(leader) || this.fieldsWith(leader).some((field) => this.isLight(field, omega))
    );
  }

  /** Whether a field has a mass, and yet can ring at this ω. */
  isLight(field: string, omega: Complex): boolean {
    return (this.squaredMasses.get(field) ?? Infinity) < (HEAVY * modulus(omega)) ** 2;
  }

  /** Of the two roots of ω² − μ², the one that is nearer to `like`. */
  waveNumberOf(family: Family, omega: Complex, like: Complex): Complex {
    const squaredMass = this.squaredMassIn(family);
    if (squaredMass === 0) return omega;
    const root = squareRoot(subtract(multiply(omega, omega), complex(squaredMass)));
    return root.re * like.re + root.im * like.im < 0 ? scaled(root, -1) : root;
  }

  basis(design: Design): Basis {
    const { family, reach } = design;
    const { functions } = this.kernel;
    const { isSpherical } = this;
    const fields = this.fieldsWith(family.field);
    const hasDegree = (i: number, l: number): boolean =>
      (this.parities[i] === family.parity) === ((l - family.l) % 2 === 0);
    const equations = [...functions.keys()]
      .filter((i) => fields.includes(functions[i].field))
      .filter((i) => !isSpherical || (hasDegree(i, family.l) && family.l >= functions[i].lowestDegree));

    const lowest = Math.max(isSpherical ? 0 : Math.abs(family.m), family.l - reach);
    const degrees = Array.from({ length: family.l + reach - lowest + 1 }, (_, i) => lowest + i);
    const harmonics = degrees.flatMap((l) =>
      equations
        .filter((i) => hasDegree(i, l) && isKept(this.equations, i, l))
        .map((i) => ({ function: i, l })),
    );
    return { ...design, contour: this.contourFor(design), harmonics, equations, isSpherical };
  }

  /** A start near this ω, whose vector is merely smooth. Far away it decays if `isBound`, and otherwise goes out. */
  guess(family: Family, omega: Complex, resolution: Resolution, isBound = omega.im > 0): Eigenmode {
    const waveNumber = this.waveNumberOf(family, omega, isBound ? complex(0, 1) : omega);
    const basis = this.basis({ family, omega, waveNumber, stretch: 1, turn: 1, ...resolution });
    return { omega, vector: smoothVector(basis), basis };
  }

  /** The change of a design that shapes its contour for another ω. */
  aimedAt({ family, waveNumber }: Design, omega: Complex): Partial<Design> {
    return { omega, waveNumber: this.waveNumberOf(family, omega, waveNumber) };
  }

  /** Where Gauss-Newton steps lead from `start`, which may be another hole's mode, once they are below `enough`. */
  refine(start: Eigenmode, changes: Partial<Design> = {}, enough?: number): Refined {
    const basis = this.basis({ ...start.basis, ...changes });
    const pair = { omega: start.omega, vector: carried(start.vector, start.basis, basis) };
    const spacing = this.spacingAt(basis);
    const pencil = this.pencilOn(this.rings(basis));
    return { ...refinedPair(pencil, pair, enough ?? ROUGHLY * spacing, spacing), basis };
  }

  /** The same mode on a background that is as bad as it may be: on its coarser grid, with shorter series. */
  roughened(mode: Eigenmode, enough: number): Refined {
    const { basis } = mode;
    const pencil = this.pencilOn(this.rings(basis, true));
    return { ...refinedPair(pencil, mode, enough, this.spacingAt(basis)), basis };
  }

  rings(basis: Basis, isRough = false): Ring[] {
    const radii = radiiOf(basis).map(({ y }) => y);
    return ringsOf(
      basis.family.isTilted ? this.tilted : this.equations,
      this.jetsAlong(radii, isRough),
      basis,
    );
  }

  /** A spherical hole's is small enough for the QR factorisation, which loses fewer digits. */
  pencilOn(rings: Ring[]): ImplicitPencil {
    return this.isSpherical ? implicit(writtenOut(rings)) : pencilOf(rings);
  }

  /** The background, as the linearised equations read it. */
  jetsAlong(radii: Complex[], isRough = false): Jets {
    const { fields, jetSize } = this.kernel.background;
    const wanted = Array.from({ length: fields * jetSize }, (_, i): Derivative => [
      Math.floor(i / jetSize),
      ...JET_ORDERS[i % jetSize],
    ]);
    if (!isRough) return this.background.jetsAlong(radii, wanted);
    this.roughBackground ??= this.continued(transfer(this.solution.approximation, this.solution.seedGrid));
    return this.roughBackground.jetsAlong(radii, wanted, true);
  }

  /** The field that carries most of a mode. */
  leaderOf(mode: Eigenmode): string {
    const { harmonics, radial } = mode.basis;
    const owners = harmonics.map((harmonic) => this.kernel.functions[harmonic.function].field);
    const fields = [...new Set(owners)];
    if (fields.length === 1) return fields[0];
    const parts = fields.map((field) =>
      mode.vector.map((part, i) => (owners[Math.floor(i / (2 * radial))] === field ? part : 0)),
    );
    const shares = sharesOf(this.pencilOn(this.rings(mode.basis)), mode, parts);
    return fields[shares.indexOf(Math.max(...shares))];
  }

  parityOf(scalar: string): Parity {
    return this.parities[this.kernel.functions.findIndex(({ field }) => field === scalar)];
  }

  /** Those that are coupled to a field on this hole, and the field itself. */
  fieldsWith(own: string): string[] {
    const { functions } = this.kernel;
    const coupled = new Set(this.sets.filter((_, i) => functions[i].field === own));
    return [...new Set(functions.filter((_, i) => coupled.has(this.sets[i])).map(({ field }) => field))];
  }

  isLone(field: string): boolean {
    return this.fieldsWith(field).length === 1;
  }

  /** Beside a massless field, that one's wave shapes the contour. */
  private squaredMassIn({ field }: Family): number {
    return this.isLone(field) ? (this.squaredMasses.get(field) ?? 0) : 0;
  }

  private contourFor({ family, omega, waveNumber, stretch, turn }: Design): Contour {
    const corotating = subtract(omega, complex(family.m * this.rotation));
    const wave = { number: waveNumber, corotating, throat: this.throat };
    // Hair falls exponentially only while the radius keeps a positive real part.
    const mostTurn = this.isLone(family.field) ? Math.PI : NULL_TURN.most;
    if (family.isTilted) return deformed(tiltedContour(wave, mostTurn), stretch, turn);
    const isTooNoisy = (contour: Contour): boolean =>
      this.background.errorAlong(pointsOn(contour, 8, 0).map(({ y }) => y)) > BACKGROUND_ERROR;
    let contour = nullContour(wave);
    while (Math.abs(contour.far.im) > NULL_TURN.least && isTooNoisy(contour))
      contour = deformed(contour, 1, 0.85);
    return deformed(contour, stretch, turn);
  }

  private continued(approximation: Approximation): ContinuedFields {
    const { parities, modes } = approximation.grid;
    const { jetSize } = this.kernel.background;
    const sampler = new FieldSampler(approximation);
    const jets = new Float64Array(parities.length * jetSize);
    const valuesAt = (y: number, thetas: number[]): number[][] => {
      const x = this.equations.backgroundCoordinate(y);
      return thetas.map((theta) => {
        sampler.jetsAt(x, theta, jets);
        return parities.map((_, field) => jets[field * jetSize]);
      });
    };
    return new ContinuedFields({ parities: [...parities], modes, valuesAt });
  }
}
