/** The functions of one argument that can be typed. Their values are in contract/functions.ts. */
export const FUNCTION_NAMES = [
  "exp",
  "log",
  "abs",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
  "erf",
  "lambertW",
] as const;

/** These also take so many indices, which are constants, and are typed before the argument. */
export const INDEXED_FUNCTIONS = { upperGamma: 1, lowerGamma: 1, hypergeometric: 3 };

/** The last three are never typed: they come from derivatives and from rewriting. */
export type FunctionName =
  (typeof FUNCTION_NAMES)[number] | keyof typeof INDEXED_FUNCTIONS | "sign" | "expm1" | "log1p";
