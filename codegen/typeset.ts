/** What a theory's text says, as a paper would print it. Nothing is derived. */
import { gather, type Job } from "./passes/gather.js";
import { LATEX } from "./print/notation.js";
import { FUNCTION_NAMES } from "./algebra/functions.js";
import type { Index, Node, Reference, Statement } from "./syntax/ast.js";

const SYMBOLS = new Map([
  ["GB", "\\mathcal{G}"],
  ["nabla", "\\nabla"],
  ["partial", "\\partial"],
  ["box", "\\Box"],
  ["ell", "\\ell"],
]);

function symbolOf(name: string): string {
  const [, coordinate] = /^d(t|r|theta|phi|Omega)$/.exec(name) ?? [];
  return coordinate ? `d ${symbolOf(coordinate)}` : (SYMBOLS.get(name) ?? LATEX.name(name, [0, 0], true));
}

const scriptsOf = (indices: Index[]): string =>
  indices
    .map(
      ({ name, isUp }, i) =>
        (isUp === indices[i - 1]?.isUp ? "" : `}{}${isUp ? "^" : "_"}{`) + `${symbolOf(name)} `,
    )
    .join("")
    .replace(/^\}\{\}(.*)/, "$1}");

/** The parser keeps brackets as a sum of one term. */
const opened = (node: Node): Node =>
  node.kind === "sum" && node.terms.length === 1 && !node.terms[0].isNegated
    ? opened(node.terms[0].node)
    : node;

const whole = (node: Node): string => termsOf(node).join(" ");

function referenceOf({ name, primes, indices, args }: Omit<Reference, "kind" | "span">): string {
  const stem = symbolOf(name);
  const symbol =
    (indices.length > 0 && stem.includes("_") ? `{${stem}}` : stem) + "'".repeat(primes) + scriptsOf(indices);
  if (!args) return symbol;
  const inner = args.map(whole).join(", ");
  const isSimple = args.length === 1 && args[0].kind === "reference";
  if (name === "sqrt") return `\\sqrt{${inner}}`;
  if (name === "conj") return `\\overline{${inner}}`;
  if (name === "exp") return `e^{${inner}}`;
  if (isSimple && ["nabla", "partial", "box"].includes(name)) return `${symbol} ${inner}`;
  if (name === "abs") return LATEX.call(name, inner);
  const isUpright =
    (FUNCTION_NAMES as readonly string[]).includes(name) && name.length > 1 && !stem.startsWith("\\");
  return (isUpright ? `\\operatorname{${name}}` : symbol) + (isSimple ? `(${inner})` : LATEX.group(inner));
}

function factorOf(node: Node): string {
  if (node.kind === "number") return LATEX.number(node.value);
  if (node.kind === "reference") return referenceOf(node);
  if (node.kind === "derivative") return LATEX.group(whole(node.of)) + "'".repeat(node.primes);
  if (node.kind === "sum") return LATEX.group(whole(node));
  if (node.kind === "power") {
    const { base } = node;
    const isDerived = base.kind === "reference" && /^(nabla|partial|box|exp)$/.test(base.name);
    return `{${isDerived ? LATEX.group(whole(base)) : factorOf(base)}}^{${whole(node.exponent)}}`;
  }
  const [above, below] = [false, true].map((side) =>
    node.factors.flatMap(({ isDivisor, node }) => (isDivisor === side ? node : [])),
  );
  // -f * dt^2 is parsed as (-f) * dt^2.
  const [first] = above;
  const [signed] =
    first.kind === "sum" && first.terms.length === 1 && first.terms[0].isNegated ? first.terms : [];
  if (signed) above[0] = signed.node;
  return (signed ? "-" : "") + quotientOf(above, below);
}

/** Two numbers side by side would read as one. */
const rowOf = (factors: Node[]): string =>
  factors.map(factorOf).reduce((text, next) => text + (/^\{?\d/.test(next) ? " \\cdot " : "\\,") + next);

/** Differentials stand behind a fraction, and so does all that only a number divides. */
function quotientOf(above: Node[], below: Node[]): string {
  if (below.length === 0) return rowOf(above);
  const isNumber = ({ kind }: Node): boolean => kind === "number";
  const isBehind = (node: Node): boolean =>
    (below.every(isNumber) && above.length > 1 && !isNumber(node)) ||
    (above.length > 1 && /^\{?d /.test(factorOf(node)));
  const side = (factors: Node[]): string =>
    factors.length === 1 ? whole(factors[0]) : factors.length > 1 ? rowOf(factors) : "1";
  const behind = above.filter(isBehind);
  return `\\frac{${side(above.filter((node) => !isBehind(node)))}}{${side(below)}}${behind.length > 0 ? rowOf(behind) : ""}`;
}

function termsOf(given: Node): string[] {
  const node = opened(given);
  if (node.kind !== "sum") return [factorOf(node)];
  return node.terms.map(
    ({ isNegated, node: term }, i) =>
      (i > 0 ? `{}${isNegated ? "-" : "+"} ` : isNegated ? "-" : "") + factorOf(term),
  );
}

function formulaOf(statement: Statement): string[] {
  switch (statement.kind) {
    case "action":
      return ["\\mathcal{L} = {}", ...termsOf(statement.value)];
    case "line":
      return ["ds^2 = {}", ...termsOf(statement.value)];
    case "equation": {
      const [left, right] = statement.value.kind === "sum" ? statement.value.terms : [];
      return [...termsOf(left.node), "{} = {}", ...termsOf(right.node)];
    }
    case "definition": {
      const { name, indices, formals, value } = statement;
      const args = formals?.map((formal): Node => ({ kind: "reference", ...formal, primes: 0, indices: [] }));
      return [`${referenceOf({ ...name, primes: 0, indices, args })} = {}`, ...termsOf(value)];
    }
    default:
      return [];
  }
}

function namesIn(value: unknown): string[] {
  if (typeof value !== "object" || value === null) return [];
  const { kind, name } = value as Partial<Reference>;
  const inner = Object.entries(value).flatMap(([key, part]) => (key === "span" ? [] : namesIn(part)));
  return kind === "reference" && name ? [name, ...inner] : inner;
}

/** The action, or else the metric or the equations, and the definitions that it rests on. Each is LaTeX, in pieces between which a line may break. */
export function typeset(job: Job): string[][] {
  const { statements } = gather(job);
  const leading = statements.filter(({ kind }) => kind === "action" || kind === "line");
  const shown = new Set(leading.length > 0 ? leading : statements.filter(({ kind }) => kind === "equation"));
  for (const statement of shown) {
    const names = namesIn(statement);
    for (const other of statements)
      if (other.kind === "definition" && names.includes(other.name.name)) shown.add(other);
  }
  return [...shown].map(formulaOf);
}
