/**
 * A mode's series in one basis. With T the equations at zero coupling and u the mode there, the power k solves
 *
 *     T u_k + ω_k T′u = −s_k
 *
 * by least squares, where s_k is what the lower powers leave of the whole theory's equations. T falls into sets of
 * functions that aren't coupled at zero. Only the mode's own is singular, and only there does ω_k stand.
 */
import {
  add,
  complex,
  divide,
  modulus,
  multiply,
  scaled,
  type Complex,
} from "../../../../contract/complex.js";
import type { SourceKernel } from "../../../../contract/shifts.js";
import { length } from "../../../core/linear/vectors.js";
import { NoSolution } from "../../../core/no-solution.js";
import { addMultiple, complexVector, innerProduct, type ComplexVector } from "../complex/matrix.js";
import type { ImplicitPencil, LeastSquares } from "../rotating/eigenpair.js";
import { unknownsIn, type Basis } from "../rotating/basis.js";
import type { Ring } from "../rotating/collocation.js";
import type { Eigenmode, PerturbedHole, Refined } from "../rotating/hole.js";
import type { SeriesBackground } from "./background.js";
import { Sources, type Part } from "./sources.js";

/** The theory about its hole at zero coupling, and what the coupling adds. */
export interface Expansion {
  hole: PerturbedHole;
  background: SeriesBackground;
  kernel: SourceKernel;
}

export interface Power {
  /** The coefficient of ω · size, with the size at zero coupling. */
  omega: Complex;
  /** The change of that coefficient which the residual of all the equations amounts to. */
  residual: number;
  /** In the mode's own functions. */
  own: Eigenmode;
}

/** A set's source that is this far below the largest is what rounding left of none. */
const NO_SOURCE = 1e-9;
/** A set whose response is this many times its source has a mode of its own at this ω, or too near for a series. */
const RESONANCE = 1e4;
/** Normal equations gain some digits with each pass over the true residual. */
const PASSES = 4;

/** A set of coupled functions, with its equations at zero coupling. */
interface Block {
  basis: Basis;
  rings: Ring[];
  pencil: ImplicitPencil;
}

/** The mode's own first. All share its contour and its points. */
function blocksOf(hole: PerturbedHole, own: Basis, isRough: boolean): Block[] {
  const parities = hole.isSpherical ? (["polar", "axial"] as const) : [own.family.parity];
  const others = hole.kernel.fields.flatMap(({ name: field }) =>
    parities.map((parity) => ({
      ...hole.basis({ ...own, family: { ...own.family, field, parity } }),
      contour: own.contour,
    })),
  );
  const bases = new Map([...others, own].reverse().map((basis) => [basis.equations.join(), basis]));
  return [...bases.set(own.equations.join(), own).values()]
    .filter(({ harmonics }) => harmonics.length > 0)
    .map((basis) => {
      const rings = hole.rings(basis, isRough);
      return { basis, rings, pencil: hole.pencilOn(rings) };
    });
}

/** The sources of a block's equations, in the order and the scale of its rows. */
function rowsOf({ basis, rings }: Block, sources: ComplexVector[]): ComplexVector {
  const perRing = rings[0].scales.length;
  const angles = perRing / basis.equations.length;
  return complexVector(rings.length * perRing).map((_, i) => {
    const [ring, row] = [Math.floor(i / (2 * perRing)), (i >> 1) % perRing];
    const source = sources[basis.equations[Math.floor(row / angles)]];
    return rings[ring].scales[row] * source[2 * (ring * angles + (row % angles)) + (i % 2)];
  });
}

interface Response {
  vector: ComplexVector;
  shift: Complex;
  /** The length of what no vector matches. */
  unmatched: number;
}

/** Solves T x + shift · slope = −source. Without a slope there is no shift. */
function respond(
  { basis, pencil }: Block,
  factors: LeastSquares,
  omega: Complex,
  source: ComplexVector,
  slope?: ComplexVector,
): Response {
  const response = { vector: complexVector(unknownsIn(basis)), shift: complex(0), unmatched: 0 };
  const b = slope && factors.split(slope);
  for (let pass = 0; pass < PASSES; pass++) {
    const left = addMultiple(pencil.applied(omega, response.vector).value, complex(1), source);
    const { matched, unmatched } = factors.split(slope ? addMultiple(left, response.shift, slope) : left);
    if (b) {
      const step = scaled(
        divide(innerProduct(b.unmatched, unmatched), innerProduct(b.unmatched, b.unmatched)),
        -1,
      );
      addMultiple(matched, step, b.matched);
      addMultiple(unmatched, step, b.unmatched);
      response.shift = add(response.shift, step);
    }
    addMultiple(response.vector, complex(-1), factors.solutionFor(matched));
    response.unmatched = length(unmatched);
  }
  return response;
}

/** The answer of a set that the mode drives. Throws NoSolution where it has no series. */
function driven(hole: PerturbedHole, block: Block, omega: Complex, source: ComplexVector): Part {
  const { basis, pencil } = block;
  const { field, parity, isTilted } = basis.family;
  if (!isTilted && hole.fieldsWith(field).some((own) => hole.isLight(own, omega)))
    throw new NoSolution("unresolved", `it drives ${field}, which is massive and carries a wave away`);
  const { vector } = respond(
    block,
    pencil.factorised(omega, complexVector(unknownsIn(basis))),
    omega,
    source,
  );
  if (length(pencil.applied(omega, vector).slope) < RESONANCE * length(source)) return { basis, vector };
  const other = `${hole.isSpherical ? `${parity} ` : ""}mode of ${field === "metric" ? "the metric" : field}`;
  throw new NoSolution("degenerate", `the coupling mixes it with the ${other} that has the same frequency`);
}

/** The powers from 0 to the degree. `isRough` takes the background as bad as it may be. Throws NoSolution. */
export function powersOf(
  { hole, background, kernel }: Expansion,
  mode: Refined,
  degree: number,
  isRough = false,
): Power[] {
  const { omega, basis } = mode;
  const [own, ...others] = blocksOf(hole, basis, isRough);
  const sources = new Sources(kernel, background, basis, degree, isRough);
  const rateOf = (frequency: Complex): Complex => multiply(frequency, complex(0, -1 / hole.equations.size));
  const norm = length(mode.vector);
  const vector = mode.vector.map((part) => part / norm);
  const { slope } = own.pencil.applied(omega, vector);

  const rates = [rateOf(omega)];
  const parts: Part[][] = [[{ basis, vector }]];
  const powers: Power[] = [{ omega, residual: mode.residual + mode.lastStep, own: mode }];
  let factors: LeastSquares | undefined;
  for (let power = 1; power <= degree; power++) {
    const all = sources.next(rates, parts);
    const [ownSource, ...otherSources] = [own, ...others].map((block) => rowsOf(block, all));
    const largest = Math.max(...[ownSource, ...otherSources].map((source) => length(source)));
    if (!Number.isFinite(largest))
      throw new NoSolution("singular", "its equations are singular at zero coupling");
    const answers = others.flatMap((block, i) =>
      length(otherSources[i]) > NO_SOURCE * largest ? [driven(hole, block, omega, otherSources[i])] : [],
    );
    // Only the latest factorisation can be used.
    if (!factors || answers.length > 0) factors = own.pencil.factorised(omega, vector);
    const { shift, unmatched, vector: change } = respond(own, factors, omega, ownSource, slope);
    rates.push(rateOf(shift));
    parts.push([{ basis, vector: change }, ...answers]);
    const residual = unmatched / length(slope) + modulus(shift) * mode.residual;
    powers.push({ omega: shift, residual, own: { omega, vector: change, basis } });
  }
  return powers;
}
