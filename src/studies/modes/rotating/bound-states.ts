/**
 * The bound states of a massive scalar without hair. Far away it feels a Coulomb potential, so they form a ladder like
 * hydrogen's, whose principal numbers differ by about one. That names them, and shows a gap.
 */
import { add, complex, divide, modulus, multiply } from "../../../../contract/complex.js";
import { squareRoot, subtract, type Complex } from "../../../../contract/complex.js";
import { attempt, NoSolution } from "../../../core/no-solution.js";
import { spectrumOf } from "../pencil.js";
import type { Sector } from "../result.js";
import { massOf } from "../units.js";
import { MOST_RADIAL } from "./adapt.js";
import type { Family } from "./basis.js";
import { confirmed, type Confirmed } from "./confirm.js";
import { growthRate } from "./flux.js";
import { inUnitsOf, type Frequency } from "./frequency.js";
import type { Eigenmode, PerturbedHole, Refined } from "./hole.js";
import { writtenOut } from "./normal-equations.js";
import { excessOf } from "./start.js";
import { LONG_THROAT } from "./thresholds.js";

export interface BoundStates {
  /** The most tightly bound first. */
  states: Frequency[];
  /** Why there are no more. */
  shortfall: string | null;
}

/** The principal numbers of two neighbours differ from 1 by less than this. */
const RUNG_WIDTH = 0.5;

class Ladder {
  private readonly squaredMass: number;
  /** M μ², the strength of the Coulomb potential. */
  private readonly attraction: number;

  constructor(
    private readonly hole: PerturbedHole,
    private readonly family: Family,
  ) {
    this.squaredMass = hole.squaredMasses.get(family.field) as number;
    this.attraction = (this.squaredMass * (massOf(hole.solution) ?? NaN)) / hole.equations.size;
  }

  /** The lowest state of a light field is hydrogen's. That of a heavy one is sought from there, and then downwards. */
  lowest(): Refined | undefined {
    const heavy = (1.3 * this.attraction) / Math.sqrt(this.squaredMass);
    const light = this.family.l + 1;
    const expected = heavy < light ? complex(light) : complex(heavy, -heavy / 2);
    // One that lies higher than that is not the lowest, which the grids then fail to resolve.
    let state = this.statesNear(expected, modulus(expected)).find(
      ({ omega }) => this.principalNumber(omega).re < expected.re + RUNG_WIDTH,
    );
    for (let lower = state; lower; lower = this.neighbourOf(lower, -1)) state = lower;
    return state;
  }

  /** The next state up or down. */
  neighbourOf({ omega }: Refined, step: 1 | -1): Refined | undefined {
    const expected = add(this.principalNumber(omega), complex(step));
    return expected.re > RUNG_WIDTH ? this.statesNear(expected, RUNG_WIDTH).at(0) : undefined;
  }

  /** M μ² / √(μ² − ω²), which is n + l + 1 for a light field. */
  private principalNumber(omega: Complex): Complex {
    const decay = squareRoot(subtract(complex(this.squaredMass), multiply(omega, omega)));
    return divide(complex(this.attraction), decay);
  }

  private frequencyAt(principal: Complex): Complex {
    const decay = divide(complex(this.attraction), principal);
    return squareRoot(subtract(complex(this.squaredMass), multiply(decay, decay)));
  }

  /** The eigenvalues with one harmonic, which for Kerr's hole is nearly exact, that more harmonics bear out. */
  private statesNear(expected: Complex, width: number): Refined[] {
    const { hole } = this;
    const isWanted = (omega: Complex): boolean => {
      const { re, im } = subtract(this.principalNumber(omega), expected);
      const isBelowMass = omega.re > Math.abs(omega.im) && omega.re ** 2 < this.squaredMass;
      return Math.abs(re) < width && Math.abs(im) < 2 * width && isBelowMass && !this.isOfThroat(omega);
    };
    const survey = this.guess(this.frequencyAt(expected), 0);
    // The shift keeps a little away from the state, where the pencil is singular.
    const shift = add(survey.omega, complex(0, hole.spacingAt(survey.basis) / 4));
    return (spectrumOf(writtenOut(hole.rings(survey.basis)), shift) ?? [])
      .filter(isWanted)
      .map((omega) => hole.refine(this.guess(omega, 4)))
      .map((mode) =>
        excessOf(mode, hole) < 1 ? mode : hole.refine(mode, { radial: MOST_RADIAL - 15, reach: 8 }),
      )
      .filter((mode) => isWanted(mode.omega) && excessOf(mode, hole) < 1)
      .sort((a, b) => this.principalNumber(a.omega).re - this.principalNumber(b.omega).re);
  }

  /** Near extremality the throat has modes of its own beside mΩ, damped by κ/2 or more, whatever happens far away. */
  private isOfThroat({ re, im }: Complex): boolean {
    const { throat, surfaceGravity, rotation } = this.hole;
    const { l, m } = this.family;
    return (
      throat > LONG_THROAT &&
      -im > surfaceGravity / 4 &&
      Math.abs(re - m * rotation) < (l + 1) * surfaceGravity - im
    );
  }

  /** A state reaches out to twice its principal number of decay lengths. One that is nearly real stays on real radii. */
  private guess(omega: Complex, reach: number): Eigenmode {
    const principal = this.principalNumber(omega);
    const size = modulus(principal);
    const scales = Math.log((this.hole.throat * size ** 2) / this.attraction + 1);
    const radial = Math.min(MOST_RADIAL - 15, Math.ceil(18 + 4 * scales + size));
    const guess = this.hole.guess(this.family, omega, { radial, reach }, true);
    const shape = { stretch: 0.8 + 0.4 * size, turn: Math.abs(principal.im) < 0.1 ? 0 : 1 };
    return { ...guess, basis: this.hole.basis({ ...guess.basis, ...shape }) };
  }
}

/** With the rate of growth from the flux, where that is the more accurate. */
function withGrowthRate(hole: PerturbedHole, state: Confirmed): Frequency {
  const { mode, coarser, rough, error } = state;
  const { omega, basis } = mode;
  const plain = inUnitsOf(hole, omega, error, basis.family.field);
  const hasAction = hole.solution.theory.kernel.firstLaw.names.length > 0;
  if (basis.turn === 0 && hasAction) {
    const [rate, before, onRough] = [
      growthRate(hole, mode),
      growthRate(hole, coarser),
      growthRate(hole, rough, true),
    ];
    // The flux is a multiple of Re ω − mΩ, which is no better than ω.
    const share =
      (2 * error) / Math.abs(omega.re - basis.family.m * hole.rotation) + error / hole.spacingAt(basis);
    const own = 2 * Math.abs(rate - before) + Math.abs(onRough - before) + share * Math.abs(rate);
    const { size } = hole.equations;
    if (own < error && Math.abs(rate - omega.im) < error + own)
      return { ...plain, imaginary: rate / size, imaginaryErrorEstimate: own / size };
  }
  return { ...plain, imaginaryErrorEstimate: plain.errorEstimate };
}

/** A slow rate needs the state's small value on the horizon, and so a basis beyond the one that ω needs. */
function sharpState(hole: PerturbedHole, coarse: Refined, aim: number): Frequency {
  const first = confirmed(hole, coarse, aim);
  const state = withGrowthRate(hole, first);
  const errorOf = ({ imaginaryErrorEstimate }: Frequency): number => imaginaryErrorEstimate as number;
  if (errorOf(state) < 1e-4 * Math.abs(state.imaginary)) return state;
  const sharper = attempt(() => withGrowthRate(hole, confirmed(hole, first.mode, aim / 1e3)));
  return sharper instanceof NoSolution || errorOf(sharper) > errorOf(state) ? state : sharper;
}

export function boundStates(
  hole: PerturbedHole,
  sector: Sector,
  field: string,
  count: number,
  aim: number,
): BoundStates {
  const ladder = new Ladder(hole, { ...sector, field, isTilted: true });
  const states: Frequency[] = [];
  for (let n = 0, coarse = ladder.lowest(); ; coarse = ladder.neighbourOf(coarse as Refined, 1)) {
    const state = coarse ? attempt(() => sharpState(hole, coarse, aim)) : undefined;
    if (!state || state instanceof NoSolution) {
      const why = state?.message ?? "the grids don't resolve it";
      return { states, shortfall: `the bound state n = ${n} of ${field} is not found: ${why}` };
    }
    states.push(state);
    if (++n === count) return { states, shortfall: null };
  }
}
