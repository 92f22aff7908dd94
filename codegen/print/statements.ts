/** Writes a program as TypeScript statements: a step that is used once stands inside the formula that uses it. */
import { Operation, operandsOfStep, usesOf, type Program } from "../../contract/program.js";
import { identifierMaker } from "./identifiers.js";
import { temporaryNamer } from "./temporaries.js";

/** Where a result goes. */
export interface Target {
  code: string;
  comment: string;
}

/** A constant that is declared, or else a statement that is carried out. */
export type Line = { declares: string; value: string } | { declares?: undefined; statement: string };

/** V8 won't optimise over 60 kB of bytecode, some 650 of the longest statements; and short blocks warm up slowly. */
const BLOCK_SIZE = 400;
const MAX_INLINE_LENGTH = 70;

enum Precedence {
  Sum,
  Product,
  Atom,
}

interface Code {
  text: string;
  precedence: Precedence;
  /** The inputs and temporaries that the text names, as steps. */
  reads: number[];
}

interface Statement {
  line: Line;
  reads: number[];
  defines?: number;
}

const within = ({ text, precedence }: Code, needed: Precedence): string =>
  precedence < needed ? `(${text})` : text;

function textOf({ steps, numbers, calls }: Program, step: number, operands: Code[]): [string, Precedence] {
  const { Sum, Product, Atom } = Precedence;
  const [a, b] = operands;
  switch (steps[3 * step]) {
    case Operation.Number: {
      const value = numbers[steps[3 * step + 1]];
      return [String(value), value < 0 ? Product : Atom];
    }
    case Operation.Add: {
      const [first, second] = b.precedence === Sum ? [b, a] : [a, b];
      const isNegative = second.precedence === Product && second.text.startsWith("-");
      return [
        `${first.text} ${isNegative ? `- ${second.text.slice(1)}` : `+ ${within(second, Product)}`}`,
        Sum,
      ];
    }
    case Operation.Multiply: {
      if (a.text === "-1") return [`-${within(b, b.text.startsWith("-") ? Atom : Product)}`, Product];
      const isGrouped = b.text.startsWith("-") || b.text.includes("/");
      return [`${within(a, Product)} * ${within(b, isGrouped ? Atom : Product)}`, Product];
    }
    case Operation.Reciprocal:
      return [`1 / ${within(a, Atom)}`, Product];
    default: {
      const [name] = calls[steps[3 * step + 1]];
      const texts = operands.map(({ text }) => text);
      const special = `FUNCTIONS.${name}.real(${a.text}, [${texts.slice(1).join(", ")}])`;
      return [name in Math ? `Math.${name}(${texts.join(", ")})` : special, Atom];
    }
  }
}

function straightLine(
  program: Program,
  targets: Target[],
  codes: Map<number, Code>,
  nameFor: (step: number) => string,
): Statement[] {
  const uses = usesOf(program);
  const statements: Statement[] = [];
  let step = 0;
  program.results.forEach((result, i) => {
    for (; step <= result; step++) {
      if (uses[step] === 0 || codes.has(step)) continue;
      const operands = operandsOfStep(program, step).map((operand) => codes.get(operand) as Code);
      const [text, precedence] = textOf(program, step, operands);
      const reads = operands.flatMap((operand) => operand.reads);
      const isWorthAName =
        operands.length > 0 && (uses[step] > 1 || (text.length > MAX_INLINE_LENGTH && step !== result));
      if (isWorthAName) {
        const name = nameFor(step);
        statements.push({ line: { declares: name, value: text }, reads, defines: step });
        codes.set(step, { text: name, precedence: Precedence.Atom, reads: [step] });
      } else codes.set(step, { text, precedence, reads });
    }
    const { text, reads } = codes.get(result) as Code;
    statements.push({ line: { statement: `${targets[i].code} = ${text}; // ${targets[i].comment}` }, reads });
  });
  return statements;
}

/**
 * The bodies of functions that, run in turn, write the results. Values pass between them through `carried`.
 * `inputs` has an identifier for each slot, and `names` what the files call some of the steps.
 */
export function writeBlocks(
  program: Program,
  targets: Target[],
  inputs: string[],
  names: ReadonlyMap<number, string>,
): { blocks: Line[][]; carried: number } {
  const { steps } = program;
  const slotOf = (step: number): number => (steps[3 * step] === Operation.Input ? steps[3 * step + 1] : -1);
  const codes = new Map<number, Code>();
  for (let step = 0; 3 * step < steps.length; step++)
    if (slotOf(step) >= 0)
      codes.set(step, { text: inputs[slotOf(step)], precedence: Precedence.Atom, reads: [step] });
  const textOfKnown = (step: number): string => (codes.get(step) as Code).text;
  const ofInputs = [...codes.keys()].map((step): [number, string] => [step, textOfKnown(step)]);
  const nameOf = temporaryNamer(program, new Map([...names, ...ofInputs]));
  const identifierFor = identifierMaker(inputs);
  const statements = straightLine(program, targets, codes, (step) => identifierFor(nameOf(step)));
  const chunks = Array.from({ length: Math.ceil(statements.length / BLOCK_SIZE) }, (_, i) =>
    statements.slice(i * BLOCK_SIZE, (i + 1) * BLOCK_SIZE),
  );

  const carriedAt = new Map<number | undefined, number>();
  const loads = chunks.map((chunk) => {
    const defined = new Set(chunk.map(({ defines }) => defines));
    const needed = [...new Set(chunk.flatMap(({ reads }) => reads))].filter((step) => !defined.has(step));
    const given = needed.filter((step) => slotOf(step) >= 0).sort((a, b) => slotOf(a) - slotOf(b));
    const earlier = needed.filter((step) => slotOf(step) < 0);
    for (const step of earlier) if (!carriedAt.has(step)) carriedAt.set(step, carriedAt.size);
    return [
      ...given.map((step) => ({ declares: textOfKnown(step), value: `input[${slotOf(step)}]` })),
      ...earlier.map((step) => ({ declares: textOfKnown(step), value: `carried[${carriedAt.get(step)}]` })),
    ];
  });
  const store = (step?: number): Line[] =>
    carriedAt.has(step)
      ? [{ statement: `carried[${carriedAt.get(step)}] = ${textOfKnown(step as number)};` }]
      : [];
  const blocks = chunks.map((chunk, i) => [
    ...loads[i],
    ...chunk.flatMap(({ line, defines }) => [line, ...store(defines)]),
  ]);
  return { blocks, carried: carriedAt.size };
}
