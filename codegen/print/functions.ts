/** A kernel's data as code: a literal, in which each part names the functions that are written from its program. */
import { isPart, type KernelData, type PartData } from "../../contract/kernel-data.js";
import type { Program } from "../../contract/program.js";
import { commentText, identifierMaker, literal } from "./identifiers.js";
import { writeBlocks, type Line, type Target } from "./statements.js";

/** A kernel, with the names that make its code readable. */
export interface ModuleCode {
  kernel: KernelData;
  /** One for each slot of the input. */
  inputs: string[];
  /** What the files call the steps of one of its programs. */
  namesIn(program: Program): Map<number, string>;
}

/** A literal of lists and objects, whose leaves are code. */
export type Value = string | Value[] | { [key: string]: Value };

export interface FunctionCode {
  name: string;
  summary: string;
  parameters: string[];
  statements: Line[];
}

const holdsParts = (value: unknown): value is object =>
  typeof value === "object" && value !== null && (isPart(value) || Object.values(value).some(holdsParts));

export class Functions {
  readonly all: FunctionCode[] = [];
  /** How many values pass between the parts of the longest function. */
  carried = 0;
  readonly kernel: Value;
  private readonly inputs: string[];
  private readonly identifierFor = identifierMaker(["kernel", "nothing"]);

  constructor(private readonly module: ModuleCode) {
    this.inputs = module.inputs.map(identifierMaker());
    this.kernel = this.members(module.kernel);
  }

  private members(value: object, within?: string): Value {
    const entries = Object.entries(value).map(([key, item]) => [key, this.code(item, within ?? key)]);
    return Object.fromEntries(entries);
  }

  /** A part is named after the kernel's member that holds it. */
  private code(value: unknown, name: string): Value {
    if (!holdsParts(value)) return literal(value);
    if (isPart(value)) return this.part(value, this.identifierFor(name));
    if (!Array.isArray(value)) return this.members(value, name);
    return value.map((item, i) => this.code(item, `${name.replace(/s$/, "")}${i}`));
  }

  private part({ names, program, entries, probes }: PartData, name: string): Value {
    const { inputs } = this;
    const given = this.module.namesIn(program);
    const values = names.map((text, i) => ({ code: `out[${i}]`, comment: commentText(text) }));
    const add = (called: string, summary: string, parameters: string[], targets: Target[]): string => {
      if (targets.length === 0) return "nothing";
      const wanted = { ...program, results: program.results.slice(0, targets.length) };
      this.add({ name: called, summary, parameters }, writeBlocks(wanted, targets, inputs, given));
      return called;
    };
    const plain = {
      names: literal(names),
      value: add(name, `The values of ${name}.`, ["input", "out"], values),
    };
    if (!entries) return plain;
    const partials = entries.map((entry) => ({
      code: `jacobian[${entry}]`,
      comment: `∂ out[${Math.floor(entry / inputs.length)}] / ∂ ${inputs[entry % inputs.length]}`,
    }));
    const summary = `The values of ${name}, and their Jacobian.`;
    const linearise = add(
      `${name}Linearised`,
      summary,
      ["input", "out", "jacobian"],
      [...values, ...partials],
    );
    return { ...plain, linearise, probes: literal(probes) };
  }

  private add(
    heading: Omit<FunctionCode, "statements">,
    { blocks, carried }: ReturnType<typeof writeBlocks>,
  ): void {
    const { name, parameters } = heading;
    this.carried = Math.max(this.carried, carried);
    if (blocks.length === 1) return void this.all.push({ ...heading, statements: blocks[0] });
    const pieces = blocks.map((statements, i) => ({
      name: `${name}Part${i + 1}`,
      summary: `Part ${i + 1} of ${name}.`,
      parameters,
      statements,
    }));
    const calls = pieces.map((piece) => ({ statement: `${piece.name}(${parameters.join(", ")});` }));
    this.all.push({ ...heading, statements: calls }, ...pieces);
  }
}
