import { BandLu } from "./band-lu.js";
import type { BandMatrix } from "./band-matrix.js";
import { bicgstab, gmres, type KrylovMethod } from "./krylov.js";

/** "auto" is whichever is quickest on the grid at hand. */
export const LINEAR_SOLVERS = ["auto", "lu", "gmres", "bicgstab"] as const;
export type LinearSolverName = (typeof LINEAR_SOLVERS)[number];

/** By then, new factors would have been cheaper. */
const MAX_KRYLOV_ITERATIONS = 40;

/**
 * Solves with a matrix whose entries change from one Newton step to the next. The Krylov methods are
 * preconditioned with the LU factors of an earlier matrix, which are renewed only when they stop converging.
 */
export class LinearSolver {
  private readonly lu: BandLu;
  private readonly krylov: KrylovMethod | undefined;
  private factors: "none" | "earlier" | "current" = "none";

  constructor(
    private readonly matrix: BandMatrix,
    name: LinearSolverName,
  ) {
    this.lu = new BandLu(matrix);
    this.krylov = name === "gmres" ? gmres : name === "bicgstab" ? bicgstab : undefined;
  }

  matrixChanged(): void {
    if (this.factors === "current") this.factors = "earlier";
  }

  /** The solution is not finite if the matrix is singular. */
  solve(b: Float64Array): Float64Array {
    const { krylov, lu, matrix } = this;
    if (!krylov) return this.currentFactors().solve(b.slice());
    const iterate = (): Float64Array | undefined =>
      krylov((x) => lu.solve(matrix.times(x)), lu.solve(b.slice()), MAX_KRYLOV_ITERATIONS);
    const solution = this.factors === "earlier" ? iterate() : undefined;
    if (solution) return solution;
    this.currentFactors();
    return iterate() ?? b.map(() => NaN);
  }

  private currentFactors(): BandLu {
    if (this.factors !== "current") this.lu.factorise();
    this.factors = "current";
    return this.lu;
  }
}
