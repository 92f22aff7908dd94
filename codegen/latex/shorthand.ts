/** Writes out what papers abbreviate in a covariant formula: squares of tensors, and the Gauss-Bonnet term. */
import {
  bareName,
  freeIndices,
  named,
  namesIn,
  number,
  plain,
  power,
  product,
  rewritten,
} from "./formula.js";
import type { Formula, Named, Part } from "./formula.js";

const GAUSS_BONNET = /^(calG|(cal)?[LG]_GB|calE_4)$/;
const GAUSS_BONNET_SQUARED = /^(cal)?R_GB$/;

export const SCALAR = /^(var)?(phi|psi|Phi|Psi|theta)(_\w+)?$/;

const conjugated = (node: Formula): Formula =>
  SCALAR.test(bareName(node) ?? "") ? named("conj", [node]) : node;

const isDerivative = (node: Formula): boolean =>
  node.kind === "name" && ["nabla", "partial"].includes(node.name);

/** `isOwn` tells the names that the text defines, which keep their meaning. */
export function writtenOut(
  formula: Formula,
  isOwn: (name: string) => boolean,
  remark: (text: string) => void,
  mayBeComplex = true,
): Formula {
  const taken = new Set(namesIn(formula).flatMap(({ indices }) => indices.map(({ name }) => name)));
  const freshLetter = (): string => {
    const letter = [..."abcdefhijklmnpqrsuvwyz"].find((one) => !taken.has(one)) ?? `i${taken.size}`;
    taken.add(letter);
    return letter;
  };

  /** (∇φ)² and (F_ab)² sum over every index. */
  function squared(base: Formula): Formula | undefined {
    const inner = base.kind === "name" && base.name === "abs" && base.args ? base.args[0] : base;
    const isComplex = mayBeComplex && inner !== base && namesIn(inner).some(({ name }) => SCALAR.test(name));
    const tensor = rewritten(inner, (node) =>
      node.kind === "name" && isDerivative(node) && node.indices.length === 0
        ? { ...node, indices: [{ name: freshLetter(), isUp: false }] }
        : node,
    );
    const free = freeIndices(tensor).map(({ name }) => name);
    if (free.length === 0 && !isComplex) return undefined;
    const renamed = new Map<string, string>();
    const summed = (name: string): string =>
      renamed.get(name) ?? (renamed.set(name, freshLetter()).get(name) as string);
    const partner = rewritten(tensor, (node) =>
      node.kind === "name"
        ? {
            ...node,
            indices: node.indices.map(({ name, isUp }) =>
              free.includes(name) ? { name, isUp: !isUp } : { name: summed(name), isUp },
            ),
          }
        : node,
    );
    return product([plain(isComplex ? rewritten(tensor, conjugated) : tensor), plain(partner)]);
  }

  /** ∇φ·∇ψ, F F̃ and R R̃ are written without their indices. */
  function contracted(parts: Part[]): Formula {
    const paired = [...parts];
    for (let i = 1; i < parts.length; i++) {
      const pair = [paired[i - 1].of, paired[i].of];
      if (
        !pair.every((node): node is Named => node.kind === "name") ||
        pair.some(({ indices }) => indices.length > 0)
      )
        continue;
      const names = pair
        .map(({ name }) => name)
        .sort()
        .join(" ");
      const rank = pair.every(isDerivative) ? 1 : { "F Ftilde": 2, "R Rtilde": 4 }[names];
      const letters = Array.from({ length: rank ?? 0 }, freshLetter);
      pair.forEach((node, k) => {
        paired[i - 1 + k] = {
          ...parts[i - 1 + k],
          of: { ...node, indices: letters.map((name) => ({ name, isUp: k > 0 })) },
        };
      });
    }
    return product(paired);
  }

  const expanded = rewritten(formula, (node) => {
    const name = bareName(node) ?? "";
    if (GAUSS_BONNET.test(name) && !isOwn(name)) {
      if (name === "calG") remark("\\mathcal{G} is the Gauss-Bonnet invariant, GB.");
      return named("GB");
    }
    if (name.endsWith("bar") && SCALAR.test(name.slice(0, -3)) && !isOwn(name))
      return conjugated(named(name.slice(0, -3)));
    if (node.kind === "product") return contracted(node.parts);
    if (node.kind !== "power" || node.exponent.kind !== "number" || node.exponent.value % 2 !== 0)
      return node;
    const base = bareName(node.base) ?? "";
    const square = GAUSS_BONNET_SQUARED.test(base) && !isOwn(base) ? named("GB") : squared(node.base);
    return !square
      ? node
      : node.exponent.value === 2
        ? square
        : power(square, number(node.exponent.value / 2));
  });

  return rewritten(expanded, (node) => {
    if (node.kind !== "name" || node.name !== "partial" || !node.args) return node;
    if (freeIndices(node.args[0]).length > 0)
      remark("The partial derivative of a tensor is read as the covariant one, which is right in a curl.");
    return { ...node, name: "nabla" };
  });
}
