import { InputError } from "../../../contract/input-error.js";
import { quote, type Node, type Reference } from "../../syntax/ast.js";
import type { Entry, Formula } from "../../syntax/scope.js";
import type { Theory } from "../../syntax/theory.js";

function referencesIn(node: Node): Reference[] {
  switch (node.kind) {
    case "number":
      return [];
    case "reference":
      return [node, ...(node.args ?? []).flatMap(referencesIn)];
    case "sum":
      return node.terms.flatMap((term) => referencesIn(term.node));
    case "product":
      return node.factors.flatMap((factor) => referencesIn(factor.node));
    case "power":
      return [node.base, node.exponent].flatMap(referencesIn);
    case "derivative":
      return referencesIn(node.of);
  }
}

/**
 * The equations are derived in a frame, where a partial derivative is read as a covariant one. That is right for a
 * scalar, and for a vector in its field strength, but a curvature that is built from partial derivatives would be lost.
 */
export function requireCovariantDerivatives({ action, fieldEquations, matter }: Theory): void {
  const seen = new Set<Entry>();
  const isVector = (node: Node): boolean =>
    node.kind === "reference" && matter.some(({ name }) => name.name === node.name);
  const pending: Formula[] = action ? [action] : [...fieldEquations];
  for (let formula = pending.pop(); formula; formula = pending.pop()) {
    for (const { name, indices, args, span } of referencesIn(formula.node)) {
      const entry = formula.scope.find(name, args && indices.length === 0 ? "function" : indices.length);
      if (entry?.kind === "definition" && entry.scope.isTheory && !seen.has(entry)) {
        seen.add(entry);
        pending.push(entry);
      }
      const [operand] = name === "partial" && args ? args : [];
      if (!operand || isVector(operand) || referencesIn(operand).every((inner) => inner.indices.length === 0))
        continue;
      const hint = "Write it with nabla_{a}(…) and the built-in curvature tensors.";
      throw new InputError(
        `${quote(span)} can't be linearised: it is a partial derivative of a tensor`,
        hint,
        span,
      );
    }
  }
}
