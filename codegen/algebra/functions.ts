/** The elementary functions, under the names that `Math` gives them. `sign` arises only from `abs`. */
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

export type FunctionName = (typeof FUNCTION_NAMES)[number] | "sign";
