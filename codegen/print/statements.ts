/** Writes an expression graph as straight-line code, in which each shared node is computed once. */
import { power, splitCoefficient, type Expr, type Variable } from "../algebra/expression.js";
import { operandsOf } from "../algebra/traverse.js";
import { identifierMaker } from "./identifiers.js";
import { temporaryNamer } from "./temporaries.js";

export interface Assignment {
  target: string;
  value: Expr;
  comment: string;
}

export interface Binding {
  identifier: string;
  slot: number;
}

/** A constant that is declared, or else a statement that is carried out. */
export type Line = { declares: string; value: string } | { declares?: undefined; statement: string };

/** V8 won't optimise over 60 kB of bytecode, some 650 of the longest statements; and short blocks warm up slowly. */
const BLOCK_SIZE = 400;
const MAX_INLINE_LENGTH = 70;

const [SUM, PRODUCT, ATOM] = [0, 1, 2];

interface Code {
  text: string;
  precedence: number;
  /** The inputs and temporaries that the text names. */
  reads: Expr[];
}

/** Whole and half-whole powers become products of smaller ones, since Math.pow is slow. */
function codeOperands(e: Expr): Expr[] {
  if (e.op !== "pow" || e.b.op !== "number") return operandsOf(e);
  const n = e.b.value;
  if (n === -1 || n === 0.5) return [e.a];
  if (!Number.isInteger(2 * n) || Math.abs(n) > 64) return [e.a, e.b];
  if (n === -0.5) return [power(e.a, 0.5)];
  const part = Number.isInteger(n) ? Math.trunc(n / 2) : Math.sign(n) / 2;
  return [power(e.a, part), power(e.a, n - part)];
}

const within = ({ text, precedence }: Code, needed: number): string =>
  precedence < needed ? `(${text})` : text;

function textOf(e: Expr, operands: Expr[], [a, b]: Code[]): Omit<Code, "reads"> {
  const times = (): Omit<Code, "reads"> => ({
    text: `${within(a, PRODUCT)} * ${within(b, ATOM)}`,
    precedence: PRODUCT,
  });
  switch (e.op) {
    case "number":
      return { text: String(e.value), precedence: e.value < 0 ? PRODUCT : ATOM };
    case "call":
      return { text: `Math.${e.name}(${a.text})`, precedence: ATOM };
    case "add": {
      const [first, second] = b.precedence === SUM ? [b, a] : [a, b];
      const isNegative = second.precedence === PRODUCT && second.text.startsWith("-");
      return {
        text: `${first.text} ${isNegative ? `- ${second.text.slice(1)}` : `+ ${within(second, PRODUCT)}`}`,
        precedence: SUM,
      };
    }
    case "mul":
      if (splitCoefficient(e)[0] === -1)
        return { text: `-${within(b, b.text.startsWith("-") ? ATOM : PRODUCT)}`, precedence: PRODUCT };
      return {
        text: `${within(a, PRODUCT)} * ${within(b, b.text.startsWith("-") || b.text.includes("/") ? ATOM : PRODUCT)}`,
        precedence: PRODUCT,
      };
    default:
      if (e.op === "pow" && e.b.op === "number" && e.b.value === 0.5)
        return { text: `Math.sqrt(${a.text})`, precedence: ATOM };
      if (!b) return { text: `1 / ${within(a, ATOM)}`, precedence: PRODUCT };
      return e.op === "pow" && operands[0] === e.a && operands[1] === e.b
        ? { text: `Math.pow(${a.text}, ${b.text})`, precedence: ATOM }
        : times();
  }
}

/** Depth first, so that a value is used soon after it is computed. */
function* evaluationOrder(root: Expr, done: { has(e: Expr): boolean }): Generator<Expr> {
  for (const pending = [root]; pending.length > 0;) {
    const e = pending[pending.length - 1];
    const missing = done.has(e) ? undefined : codeOperands(e).find((operand) => !done.has(operand));
    if (missing) pending.push(missing);
    else if (!done.has(pending.pop() as Expr)) yield e;
  }
}

interface Statement {
  line: Line;
  reads: Expr[];
  defines?: Expr;
}

function straightLine(
  assignments: Assignment[],
  bindings: Map<Variable, Binding>,
  codes: Map<Expr, Code>,
  nameFor: (e: Expr) => string,
): Statement[] {
  const uses = new Map<Expr, number>();
  const use = (e: Expr): unknown => uses.set(e, (uses.get(e) ?? 0) + 1);
  const visited = new Set<Expr>();
  for (const { value } of assignments) {
    use(value);
    for (const e of evaluationOrder(value, visited)) {
      visited.add(e);
      codeOperands(e).forEach(use);
    }
  }

  const statements: Statement[] = [];
  for (const { target, value, comment } of assignments) {
    for (const e of evaluationOrder(value, codes)) {
      if (e.op === "variable") {
        codes.set(e, { text: (bindings.get(e) as Binding).identifier, precedence: ATOM, reads: [e] });
        continue;
      }
      const operands = codeOperands(e);
      const parts = operands.map((operand) => codes.get(operand) as Code);
      const code = { ...textOf(e, operands, parts), reads: parts.flatMap(({ reads }) => reads) };
      const isWorthAName =
        e.op !== "number" && (uses.get(e) !== 1 || (code.text.length > MAX_INLINE_LENGTH && e !== value));
      if (isWorthAName) {
        const text = nameFor(e);
        statements.push({ line: { declares: text, value: code.text }, reads: code.reads, defines: e });
        codes.set(e, { text, precedence: ATOM, reads: [e] });
      } else codes.set(e, code);
    }
    const { text, reads } = codes.get(value) as Code;
    statements.push({ line: { statement: `${target} = ${text}; // ${comment}` }, reads });
  }
  return statements;
}

/** The bodies of functions that, run in turn, make the assignments. Values pass between them through `carried`. */
export function writeBlocks(
  assignments: Assignment[],
  bindings: Map<Variable, Binding>,
  names: ReadonlyMap<Expr, string> = new Map(),
): { blocks: Line[][]; carried: number } {
  const codes = new Map<Expr, Code>();
  const identifierFor = identifierMaker([...bindings.values()].map(({ identifier }) => identifier));
  const nameOf = temporaryNamer(names);
  const statements = straightLine(assignments, bindings, codes, (e) => identifierFor(nameOf(e)));
  const textOfKnown = (e: Expr): string => (codes.get(e) as Code).text;
  const count = Math.max(1, Math.ceil(statements.length / BLOCK_SIZE));
  const chunks = Array.from({ length: count }, (_, i) =>
    statements.slice(i * BLOCK_SIZE, (i + 1) * BLOCK_SIZE),
  );

  const carriedAt = new Map<Expr, number>();
  const loads = chunks.map((chunk) => {
    const defined = new Set(chunk.map(({ defines }) => defines));
    const needed = [...new Set(chunk.flatMap(({ reads }) => reads))].filter((e) => !defined.has(e));
    const inputs = needed.flatMap((e) => (e.op === "variable" ? [bindings.get(e) as Binding] : []));
    const earlier = needed.filter((e) => e.op !== "variable");
    for (const e of earlier) if (!carriedAt.has(e)) carriedAt.set(e, carriedAt.size);
    return [
      ...inputs
        .sort((a, b) => a.slot - b.slot)
        .map(({ identifier, slot }) => ({ declares: identifier, value: `input[${slot}]` })),
      ...earlier.map((e) => ({ declares: textOfKnown(e), value: `carried[${carriedAt.get(e)}]` })),
    ];
  });
  const store = (e?: Expr): Line[] =>
    e && carriedAt.has(e) ? [{ statement: `carried[${carriedAt.get(e)}] = ${textOfKnown(e)};` }] : [];
  const blocks = chunks.map((chunk, i) => [
    ...loads[i],
    ...chunk.flatMap(({ line, defines }) => [line, ...store(defines)]),
  ]);
  return { blocks, carried: carriedAt.size };
}
