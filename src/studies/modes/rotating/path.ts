/** The black holes between two sets of parameters, along which a mode is followed. */
import { brief } from "../../../core/no-solution.js";
import type { Solution } from "../../../core/solver/solution.js";
import { solve } from "../../solve/solve.js";
import { sharpened } from "../sharpen.js";
import { PerturbedHole } from "./hole.js";
import { BACKGROUND_ERROR } from "./thresholds.js";

export class Path {
  private readonly holes: Map<number, PerturbedHole>;

  /** It runs from the parameters `from`, at 0, to the hole `to`, at `steps`. */
  constructor(
    private readonly from: Record<string, number>,
    private readonly to: PerturbedHole,
    /** It is walked in this many steps, or in halves of them. */
    readonly steps: number,
    /** How much of a parameter's way lies behind at each fraction of the steps. */
    private readonly pace: (fraction: number, parameter: string) => number = (fraction) => fraction,
  ) {
    this.holes = new Map([[steps, to]]);
  }

  /** Each is solved from the next one towards the end, so that all lie on the end's own branch. Throws NoSolution. */
  holeAt(at: number): PerturbedHole {
    let hole = this.holes.get(at);
    if (!hole) {
      const next = Math.min(Math.floor(at) + 1, ...[...this.holes.keys()].filter((other) => other > at));
      hole = new PerturbedHole(this.to.kernel, this.solvedFrom(this.holeAt(next).solution, at));
      this.holes.set(at, hole);
    }
    return hole;
  }

  /** The parameters that change, as they stand there. */
  placeAt(at: number): string {
    const changing = Object.entries(this.parametersAt(at)).filter(
      ([name]) => this.from[name] !== this.to.solution.parameters[name],
    );
    return changing.map(([name, value]) => `${name} = ${brief(value)}`).join(", ");
  }

  private parametersAt(at: number): Record<string, number> {
    const { parameters } = this.to.solution;
    return Object.fromEntries(
      Object.entries(this.from).map(([name, start]) => [
        name,
        start + this.pace(at / this.steps, name) * (parameters[name] - start),
      ]),
    );
  }

  private solvedFrom(restart: Solution, at: number): Solution {
    const tol = BACKGROUND_ERROR;
    const solution = solve(restart.theory, { set: this.parametersAt(at), restart, tol });
    // A massive wave's contour goes far from the real radii, which magnifies the error again.
    return this.to.hasLoneMass ? sharpened(solution, tol / 10) : solution;
  }
}
