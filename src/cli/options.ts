/** A study's options as flags of the command, and their values. */
import { Option as Flag, type Command } from "commander";
import { printable } from "../../contract/input-error.js";
import { warn } from "../../contract/warnings.js";
import { STUDIES } from "../studies/description/all.js";
import { checkedOptions, limitsText, warnOfOverruled } from "../studies/description/check-options.js";
import type { Description, Output } from "../studies/description/description.js";
import { numberIn, valueOfFlag } from "../studies/description/option-text.js";
import { flagOf, optionsFor, repeats, type Option, type Options } from "../studies/description/options.js";
import { PRINTING, SOLVING } from "../studies/description/shared-options.js";
import type { SolveOptions } from "../studies/search/problem.js";
import { warn as say } from "./terminal.js";

/** As Commander hands them over: the texts of the flags that were given. */
export type Flags = Record<string, string | string[] | boolean | undefined>;

export type CommandOptions = SolveOptions &
  Output & { spacetime?: string; restart?: string; font?: string[] };

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const optionalNumber = (text: string | undefined, flag: string): number | undefined =>
  text === undefined ? undefined : numberIn(text, flag);

const USUAL_OUT = "save the result; to a .csv file, its table; to .svg, .png or .pdf, a figure";

/** A study that writes nothing reads no result either. */
export const optionsOf = ({ options, of, isOutFolder, out = USUAL_OUT }: Description): Options =>
  optionsFor("command", {
    ...SOLVING,
    ...options,
    json: { kind: "flag", help: "print one JSON value and nothing else" },
    ...(out !== null && {
      restart: {
        kind: "text",
        placeholder: "file",
        help: "start from a saved result, and from its parameters",
      },
      out: { kind: "file", only: "command", placeholder: isOutFolder ? "folder" : "file", help: out },
    }),
    ...((of === "solution" || isOutFolder) && PRINTING),
  });

const PLACEHOLDERS: Partial<Record<Option["kind"], string>> = {
  number: "number",
  whole: "n",
  wholeRange: "from:to",
  values: "from:to:count",
  text: "text",
  file: "file",
  settings: "settings",
  ranges: "name=from:to",
  grids: "name=from:to:count",
};

const carried = (): string[] =>
  STUDIES.flatMap(({ name, of, columns, findings }) => {
    if (!columns) return findings && of === "solution" ? name : [];
    return Object.entries(columns).map(([key, { example }]) => (example ? `${key}:${example}` : key));
  });

function helpOf(option: Option): string {
  const facts = [
    "choices" in option && option.choices.join(", "),
    option.kind === "carry" && carried().join(" or "),
    limitsText(option as object),
    "mostCount" in option && `up to ${option.mostCount} values`,
    "default" in option && `default: ${option.default}`,
    repeats(option) && "repeats",
  ].filter(Boolean);
  return facts.length > 0 ? `${option.help} (${facts.join("; ")})` : option.help;
}

export function addFlags(command: Command, options: Options): Command {
  for (const [key, option] of Object.entries(options)) {
    const { kind, placeholder = PLACEHOLDERS[kind] ?? "name", isRequired = false } = option;
    const flag = new Flag(`${flagOf(key)}${kind === "flag" ? "" : ` <${placeholder}>`}`, helpOf(option));
    command.addOption((repeats(option) ? flag.argParser(repeated) : flag).makeOptionMandatory(isRequired));
  }
  return command;
}

function noteIfVariedAndSet(
  { options }: Description,
  { set = {}, vary = {} }: { set?: object; vary?: object },
): void {
  const varied = Object.keys(vary);
  // In the plane of two ranges, `branch` starts a line from the value that is set.
  if (options.vary?.kind === "ranges" && varied.length > 1) return;
  for (const name of varied.filter((key) => Object.hasOwn(set, key)))
    say(`note: ${printable(name)} is varied, so its --set has no effect`);
}

/** The library's options for the flags, checked. */
export function valuesOf<Own = object>(study: Description, flags: Flags): Own & CommandOptions {
  const options = optionsOf(study);
  const given = Object.entries(options).flatMap(([key, option]) => {
    const texts = flags[key];
    if (texts === undefined || typeof texts === "boolean") return [[key, texts]];
    return [[key, valueOfFlag(key, option, [texts].flat())]];
  });
  const values = checkedOptions(options, Object.fromEntries(given)) as Own & CommandOptions;
  warnOfOverruled(values);
  noteIfVariedAndSet(study, values);
  return values;
}

/** Scripts that give a flag twice must keep running, so this only warns. */
export function warnOfRepeats(command: Command): void {
  for (const flag of command.options.filter(({ parseArg, required }) => required && !parseArg)) {
    let count = 0;
    command.on(`option:${flag.name()}`, () => {
      if (++count === 2) warn(`${flag.long} is given more than once, and the last holds`);
    });
  }
}
