/** A formula that was read from LaTeX, and its spelling in a theory's file. */

export interface Index {
  name: string;
  isUp: boolean;
}

export interface Named {
  kind: "name";
  name: string;
  primes: number;
  indices: Index[];
  args?: Formula[];
}

/** Inverted is subtracted in a sum, and divided by in a product. */
export interface Part {
  isInverted: boolean;
  of: Formula;
}

export type Formula =
  | Named
  | { kind: "number"; value: number }
  | { kind: "sum" | "product"; parts: Part[] }
  | { kind: "power"; base: Formula; exponent: Formula };

export const number = (value: number): Formula => ({ kind: "number", value });
export const power = (base: Formula, exponent: Formula): Formula => ({ kind: "power", base, exponent });
export const plain = (of: Formula): Part => ({ isInverted: false, of });
export const inverse = (of: Formula): Part => ({ isInverted: true, of });

export const named = (name: string, args?: Formula[], indices: Index[] = []): Named => ({
  kind: "name",
  name,
  primes: 0,
  indices,
  args,
});

/** The name, if the formula is nothing more. */
export const bareName = (formula: Formula): string | undefined =>
  formula.kind === "name" && !formula.args && formula.indices.length + formula.primes === 0
    ? formula.name
    : undefined;

export const sum = (parts: Part[]): Formula =>
  parts.length === 1 && !parts[0].isInverted ? parts[0].of : { kind: "sum", parts };

/** A product within a product is opened, unless it sums an index that the others use too. */
export function product(given: Part[]): Formula {
  const letters = (part: Part): string[] => namesIn(part.of).flatMap((n) => n.indices.map((i) => i.name));
  const opened = given.flatMap((part) => {
    if (part.of.kind !== "product" || part.isInverted) return part;
    const free = freeIndices(part.of).map(({ name }) => name);
    const summed = letters(part).filter((name) => !free.includes(name));
    const clashes = given.some((other) => other !== part && letters(other).some((l) => summed.includes(l)));
    return clashes ? part : part.of.parts;
  });
  const parts = opened.filter(({ of }) => of.kind !== "number" || of.value !== 1);
  if (parts.length === 0) return number(1);
  return parts.length === 1 && !parts[0].isInverted ? parts[0].of : { kind: "product", parts };
}

/** Rebuilds a formula from its leaves up. */
export function rewritten(formula: Formula, change: (node: Formula) => Formula): Formula {
  const inner = (node: Formula): Formula => rewritten(node, change);
  if (formula.kind === "number") return change(formula);
  if (formula.kind === "name") return change({ ...formula, args: formula.args?.map(inner) });
  if (formula.kind === "power") return change(power(inner(formula.base), inner(formula.exponent)));
  const parts = formula.parts.map((part) => ({ ...part, of: inner(part.of) }));
  return change(formula.kind === "sum" ? sum(parts) : product(parts));
}

export function namesIn(formula: Formula): Named[] {
  if (formula.kind === "number") return [];
  if (formula.kind === "name") return [formula, ...(formula.args ?? []).flatMap(namesIn)];
  if (formula.kind === "power") return [formula.base, formula.exponent].flatMap(namesIn);
  return formula.parts.flatMap(({ of }) => namesIn(of));
}

export function freeIndices(formula: Formula): Index[] {
  if (formula.kind === "number" || formula.kind === "power") return [];
  if (formula.kind === "sum") return freeIndices(formula.parts[0].of);
  const all =
    formula.kind === "name"
      ? [...formula.indices, ...(formula.args ?? []).flatMap(freeIndices)]
      : formula.parts.flatMap(({ of }) => freeIndices(of));
  return all.filter((index) => all.every((other) => other === index || other.name !== index.name));
}

export function spelling(formula: Formula): string {
  const grouped = (node: Formula, ...loose: Formula["kind"][]): string =>
    loose.includes(node.kind) ? `(${spelling(node)})` : spelling(node);
  switch (formula.kind) {
    case "number":
      return String(formula.value);
    case "name": {
      const scripts = formula.indices
        .map(({ name, isUp }, i, all) =>
          isUp === all[i - 1]?.isUp ? ` ${name}` : `}${isUp ? "^" : "_"}{${name}`,
        )
        .join("");
      const args = formula.args ? `(${formula.args.map(spelling).join(", ")})` : "";
      return formula.name + "'".repeat(formula.primes) + (scripts && `${scripts.slice(1)}}`) + args;
    }
    case "power":
      return [formula.base, formula.exponent]
        .map((node) => grouped(node, "sum", "product", "power"))
        .join("^");
    case "product":
      return formula.parts
        .map(({ isInverted, of }, i) => {
          const sign = i > 0 ? (isInverted ? " / " : " * ") : isInverted ? "1 / " : "";
          return sign + grouped(of, "sum", "product");
        })
        .join("");
    case "sum":
      return formula.parts
        .map(
          ({ isInverted, of }, i) =>
            (i > 0 ? (isInverted ? " - " : " + ") : isInverted ? "-" : "") + grouped(of, "sum"),
        )
        .join("");
  }
}
