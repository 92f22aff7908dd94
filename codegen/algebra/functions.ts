/** The elementary functions, under the names that `Math` gives them. */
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
] as const;

/** The last three are never typed: they come from derivatives and from rewriting. */
export type FunctionName = (typeof FUNCTION_NAMES)[number] | "sign" | "expm1" | "log1p";
