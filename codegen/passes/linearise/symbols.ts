import { variable, type Variable } from "../../algebra/expression.js";
import type { Theory } from "../../syntax/theory.js";

/** Identities are tested near this size, at which a square root like Born and Infeld's is real. */
const TYPICAL_SIZE = 0.02;

/** A variable that the theory's own derivatives leave alone. */
export const symbolIn = ({ graph }: Theory, name: string): Variable =>
  variable(graph, name, { kind: "constant", typical: TYPICAL_SIZE });
