/** Writes out what papers abbreviate in a covariant formula: squares of tensors, and the Gauss-Bonnet term. */
import { bareName, freeIndices, named, namesIn, number, plain, power, product, rewritten, spelling } from "./formula.js";
import type { Formula } from "./formula.js";

const GAUSS_BONNET = /^(calG|(cal)?[LG]_GB|calE_4)$/;
const GAUSS_BONNET_SQUARED = /^(cal)?R_GB$/;

const isDerivative = (node: Formula): boolean => node.kind === "name" && ["nabla", "partial"].includes(node.name);

/** `isOwn` tells the names that the text defines, which keep their meaning. */
export function writtenOut(formula: Formula, isOwn: (name: string) => boolean, remark: (text: string) => void): Formula {
  const taken = new Set(namesIn(formula).flatMap(({ indices }) => indices.map(({ name }) => name)));
  const freshLetter = (): string => {
    const letter = [..."abcdefhijklmnpqrsuvwyz"].find((one) => !taken.has(one)) ?? `i${taken.size}`;
    taken.add(letter);
    return letter;
  };

  /** (∇φ)² and (F_ab)² sum over every index. */
  function squared(base: Formula): Formula | undefined {
    const inner = base.kind === "name" && base.name === "abs" && base.args ? base.args[0] : base;
    const tensor = rewritten(inner, (node) =>
      node.kind === "name" && isDerivative(node) && node.indices.length === 0
        ? { ...node, indices: [{ name: freshLetter(), isUp: false }] }
        : node,
    );
    const free = freeIndices(tensor).map(({ name }) => name);
    if (free.length === 0) return undefined;
    const renamed = new Map<string, string>();
    const summed = (name: string): string => renamed.get(name) ?? (renamed.set(name, freshLetter()).get(name) as string);
    const partner = rewritten(tensor, (node) =>
      node.kind === "name"
        ? { ...node, indices: node.indices.map(({ name, isUp }) => (free.includes(name) ? { name, isUp: !isUp } : { name: summed(name), isUp })) }
        : node,
    );
    return product([plain(tensor), plain(partner)]);
  }

  const expanded = rewritten(formula, (node) => {
    const name = bareName(node) ?? "";
    if (GAUSS_BONNET.test(name) && !isOwn(name)) {
      if (name === "calG") remark("\\mathcal{G} is the Gauss-Bonnet invariant, GB.");
      return named("GB");
    }
    if (node.kind !== "power" || node.exponent.kind !== "number" || node.exponent.value % 2 !== 0) return node;
    const base = bareName(node.base) ?? "";
    const square = GAUSS_BONNET_SQUARED.test(base) && !isOwn(base) ? named("GB") : squared(node.base);
    return !square ? node : node.exponent.value === 2 ? square : power(square, number(node.exponent.value / 2));
  });

  return rewritten(expanded, (node) => {
    if (node.kind !== "name" || node.name !== "partial" || !node.args) return node;
    if (freeIndices(node.args[0]).length > 0)
      remark(`The partial derivative of ${spelling(node.args[0])} is read as the covariant one, which is right in a curl.`);
    return { ...node, name: "nabla" };
  });
}
