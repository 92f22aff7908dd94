/** Numbers from other studies that a sweep or a branch carries beside each point's outputs. */
import type { Point } from "../../core/solver/report.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";

export type Cell = number | boolean | null;

/** `columns` is there if any were asked for. */
export type CarryingPoint = Point & { columns?: Record<string, Cell> };

export interface Reading<State> {
  /** One for each name; null for what couldn't be confirmed, and then a note says why. */
  cells: Cell[];
  notes?: string[];
  /** What the next point is to follow on from, such as a mode's frequency and vector. */
  state?: State;
}

export interface Columns<State = unknown> {
  /** Of letters, digits and underscores. */
  names: string[];
  /**
   * True if only the way from the family's first point says what is meant, as for a mode that is the least damped
   * there. Otherwise a state is a mere head start, and any block or shard may begin without one.
   */
  isNamedAtStart?: boolean;
  /**
   * Depends on its arguments alone. "too far" says that it can't be sure to have followed `earlier`, and it is then
   * led through solutions in between. NoSolution leaves the cells null, with its message as the note.
   * On the way to other points only the state is wanted, and the cells may be rough.
   */
  read(
    solution: Solution,
    earlier?: State,
    isOnTheWay?: boolean,
  ): Reading<State> | "too far" | Promise<Reading<State> | "too far">;
}

/** Refuses bad settings with an InputError, and gets the kernels that it needs. */
export type Carrier = (
  theory: Theory,
  settings: Record<string, number | string>,
) => Columns | Promise<Columns>;
