import type { Field } from "../../../contract/kernel.js";
import type { Statement } from "../../syntax/ast.js";
import type { Scope } from "../../syntax/scope.js";

/** How the statements of one file are to be entered: a user's, the spacetime's, or a matter field's template. */
export interface Setting {
  scope: Scope;
  role: Field["role"];
  parity?: Field["parity"];
  /** The axes along which fields and shapes vary. */
  axes: readonly number[];
  /** Whether the definitions and fields are covariant, and so may stand in an action. */
  isCovariant: boolean;
  /** The name under which a field, shape, unknown or output is reported. */
  publicName(name: string, kind: Statement["kind"]): string;
  zeroed?: string[];
}
