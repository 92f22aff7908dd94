export type FailureKind =
  /** Something is not a finite number at the guess. */
  | "guess"
  /** The Jacobian is singular on the way to a solution. */
  | "singular"
  /** It is singular at a solution. */
  | "degenerate"
  | "diverged"
  /** The way to the solution ends where a quantity that must be positive vanishes. */
  | "extremal"
  /** Finer grids don't agree. */
  | "unresolved"
  /** They agree, but not to the tolerance. */
  | "imprecise"
  /** On a half line, longer intervals don't agree. */
  | "unsettled"
  | "condition"
  | "constraint"
  | "unphysical";

/** No solution was found. The message gives the likely reason. */
export class NoSolution extends Error {
  override readonly name = "NoSolution";

  constructor(
    readonly kind: FailureKind,
    reason: string,
  ) {
    super(reason);
  }
}

/** Whether the equations were met, and only the arithmetic fell short. */
export const isRounding = ({ kind }: NoSolution): boolean => kind === "imprecise" || kind === "degenerate";

/** For searches in which failure is an ordinary outcome. */
export function attempt<T>(action: () => T): T | NoSolution {
  try {
    return action();
  } catch (error) {
    if (error instanceof NoSolution) return error;
    throw error;
  }
}

/** A number for a message. */
export const brief = (value: number, digits = 4): string => {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && (Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e7)
    ? rounded.toExponential()
    : String(rounded);
};
