/**
 * The bound states of a massive scalar without hair. Far away it feels a Coulomb potential, so they form a ladder like
 * hydrogen's, whose principal numbers differ by about one. That names them, and shows a gap.
 */
import { add, complex, divide, modulus, multiply, scaled } from "../../../../contract/complex.js";
import { squareRoot, subtract, type Complex } from "../../../../contract/complex.js";
import { attempt, NoSolution } from "../../../core/no-solution.js";
import { spectrumOf } from "../pencil.js";
import type { Sector } from "../result.js";
import { massOf } from "../units.js";
import { MOST_RADIAL } from "./adapt.js";
import type { Design, Family } from "./basis.js";
import { confirmed, type Confirmed } from "./confirm.js";
import { growthRate } from "./flux.js";
import { inUnitsOf, type Frequency } from "./frequency.js";
import type { PerturbedHole, Refined } from "./hole.js";
import { writtenOut } from "./normal-equations.js";
import { excessOf } from "./start.js";

export interface BoundStates {
  /** The most tightly bound first. */
  states: Frequency[];
  /** Why there are no more. */
  shortfall: string | null;
}

/** The survey of the lowest state has so many polynomials, and one harmonic, which for Kerr's hole is nearly exact. */
const SURVEY_POINTS = 36;

class Ladder {
  private readonly squaredMass: number;
  /** The hole's, over its size. */
  private readonly mass: number;

  constructor(
    private readonly hole: PerturbedHole,
    private readonly family: Family,
  ) {
    this.squaredMass = hole.squaredMasses.get(family.field) as number;
    this.mass = (massOf(hole.solution) ?? NaN) / hole.equations.size;
  }

  /** M (2ω² − μ²) / √(μ² − ω²), which is n + l + 1 for a light field. */
  principalNumber(omega: Complex): Complex {
    const binding = subtract(complex(this.squaredMass), multiply(omega, omega));
    return divide(
      scaled(subtract(complex(this.squaredMass), scaled(binding, 2)), this.mass),
      squareRoot(binding),
    );
  }

  /** The inverse of that. */
  frequencyAt(principal: Complex): Complex {
    const { mass, squaredMass } = this;
    const root = squareRoot(add(multiply(principal, principal), complex(8 * mass ** 2 * squaredMass)));
    const decay = divide(complex(2 * mass * squaredMass), add(principal, root));
    return squareRoot(subtract(complex(squaredMass), multiply(decay, decay)));
  }

  /** The state above the one that has this principal number, or else the lowest. Throws NoSolution. */
  stateAbove(below: Complex | undefined, n: number, aim: number): Confirmed {
    const expected = below ? add(below, complex(1)) : complex(this.family.l + 1);
    const [least, most] = [below ? expected.re - 1 / 2 : 0, expected.re + 1 / 2];
    const isOnRung = (omega: Complex): boolean => {
      const { re } = this.principalNumber(omega);
      return omega.re > 0 && re > least && re < most;
    };
    const { hole } = this;
    const radial = Math.min(MOST_RADIAL - 20, SURVEY_POINTS + 2 * n + Math.ceil(Math.sqrt(this.family.l)));
    const start = (omega: Complex, reach: number): ReturnType<PerturbedHole["guess"]> => {
      const guess = hole.guess(this.family, omega, { radial, reach }, true);
      return { ...guess, basis: hole.basis({ ...guess.basis, ...this.shapeFor(omega) }) };
    };
    const survey = start(this.frequencyAt(expected), 0);
    // The shift keeps a little away from the state, where the pencil is singular.
    const shift = add(survey.omega, complex(0, hole.spacingAt(survey.basis) / 4));
    const candidates = (spectrumOf(writtenOut(hole.rings(survey.basis)), shift) ?? []).filter(isOnRung);
    const states = candidates
      .map((omega): Refined => hole.refine(start(omega, 4)))
      .filter((mode) => isOnRung(mode.omega) && excessOf(mode, hole) < 1)
      .sort((a, b) => this.principalNumber(a.omega).re - this.principalNumber(b.omega).re);
    if (states.length === 0) throw new NoSolution("unresolved", "the grids don't resolve it");
    const state = confirmed(hole, states[0], aim);
    if (isOnRung(state.mode.omega)) return state;
    throw new NoSolution("unresolved", "it can't be told from its neighbours");
  }

  /** A state reaches out to twice its principal number of decay lengths. One that is nearly real stays on real radii. */
  private shapeFor(omega: Complex): Partial<Design> {
    const principal = this.principalNumber(omega);
    return { stretch: 0.8 + 0.4 * modulus(principal), turn: Math.abs(principal.im) < 0.1 ? 0 : 1 };
  }
}

/** With the rate of growth from the flux, where that is the more accurate. */
function withGrowthRate(hole: PerturbedHole, state: Confirmed, field: string): Frequency {
  const { mode, coarser, rough, error } = state;
  const { omega, basis } = mode;
  const plain = inUnitsOf(hole, omega, error, field);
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

export function boundStates(
  hole: PerturbedHole,
  sector: Sector,
  field: string,
  count: number,
  aim: number,
): BoundStates {
  const ladder = new Ladder(hole, { ...sector, field, isTilted: true });
  const states: Frequency[] = [];
  for (let n = 0, below: Complex | undefined; n < count; n++) {
    const state = attempt(() => ladder.stateAbove(below, n, aim));
    if (state instanceof NoSolution)
      return { states, shortfall: `the bound state n = ${n} of ${field} is not found: ${state.message}` };
    states.push(withGrowthRate(hole, state, field));
    below = ladder.principalNumber(state.mode.omega);
  }
  return { states, shortfall: null };
}
