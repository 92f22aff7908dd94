/** Formulas as plain data, which a kernel hands to the fits, and which a saved fit keeps. */

/** An input is a slot of the kernel's input vector. A call names a function of `Math`. */
export type Tree = number | ["input", number] | ["add" | "mul" | "pow", Tree, Tree] | ["call", string, Tree];

/** A function that a fit exports, in terms of the coordinates, the constants and the values of the fields. */
export interface ClosedForm {
  name: string;
  value: Tree;
  /** Along each coordinate, with the fields' first derivatives among the inputs. None if it is a number. */
  derivatives: Tree[];
}

/** What a spacetime's files say that a fit should export. */
export interface Ansatz {
  /** How the functions make up the metric, in words and plain text. */
  legend: string;
  functions: ClosedForm[];
}
