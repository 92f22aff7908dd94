/** The black holes between two sets of parameters, along which a mode is followed. */
import { brief } from "../../../core/no-solution.js";
import type { Solution } from "../../../core/solver/solution.js";
import { solve } from "../../../core/solver/solve.js";
import { RotatingHole } from "./hole.js";

/** A hole on the way only has to keep a mode apart from its neighbours, but an overtone magnifies its error. */
const TOLERANCE_ON_THE_WAY = 1e-7;

export class Path {
  private readonly holes: Map<number, RotatingHole>;

  /** It runs straight, from the parameters `from` at 0 to the hole `to` at 1. */
  constructor(
    private readonly from: Record<string, number>,
    private readonly to: RotatingHole,
    /** It is walked in this many steps, or in halves of them. */
    readonly steps: number,
    /** How much of the way lies behind at each fraction of the steps. */
    private readonly pace = (fraction: number): number => fraction,
  ) {
    this.holes = new Map([[1, to]]);
  }

  /** Each is solved from the next one towards the end, so that all lie on the end's own branch. Throws NoSolution. */
  holeAt(fraction: number): RotatingHole {
    let hole = this.holes.get(fraction);
    if (!hole) {
      const nextStep = (Math.floor(fraction * this.steps + 1e-9) + 1) / this.steps;
      const next = Math.min(nextStep, ...[...this.holes.keys()].filter((other) => other > fraction));
      hole = new RotatingHole(this.to.kernel, this.solvedFrom(this.holeAt(next).solution, fraction));
      this.holes.set(fraction, hole);
    }
    return hole;
  }

  /** The parameters that change, as they stand at this fraction. */
  placeAt(fraction: number): string {
    const changing = Object.entries(this.parametersAt(fraction)).filter(
      ([name]) => this.from[name] !== this.to.solution.parameters[name],
    );
    return changing.map(([name, value]) => `${name} = ${brief(value)}`).join(", ");
  }

  private parametersAt(fraction: number): Record<string, number> {
    const { parameters } = this.to.solution;
    return Object.fromEntries(
      Object.entries(this.from).map(([name, start]) => [
        name,
        start + this.pace(fraction) * (parameters[name] - start),
      ]),
    );
  }

  private solvedFrom(restart: Solution, fraction: number): Solution {
    return solve(restart.theory, { set: this.parametersAt(fraction), restart, tol: TOLERANCE_ON_THE_WAY });
  }
}
