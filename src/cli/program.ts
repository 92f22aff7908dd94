/** The commands: one for each study, made from its description, and the tools. */
import { readFileSync } from "node:fs";
import { Command, Option, type CommanderError } from "commander";
import { packagePath } from "../hosts/node/paths.js";
import { STUDIES } from "../studies/description/all.js";
import type { Description } from "../studies/description/description.js";
import { noteIfFigureName, noteIfOtherPicture } from "./figure-name.js";
import { addFlags, optionsOf, warnOfRepeats, type Flags } from "./options.js";
import { print, warn } from "./terminal.js";
import { addTools, type Load } from "./tools.js";

/** `solve` shows each Newton step and must start quickly, and `sweep` has its shards. They are listed first. */
const OWN_COMMANDS: Record<string, Load> = {
  solve: () => import("./commands/solve.js"),
  sweep: () => import("./commands/sweep.js"),
};

function printVersion(): never {
  const { version } = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string };
  print(`${version}\n`);
  process.exit();
}

/** Commander knows only the flags, and a parameter is the usual thing to be taken for one. */
function hintAtSet(error: CommanderError): never {
  const isMisplaced = ["commander.unknownOption", "commander.excessArguments"].includes(error.code);
  if (isMisplaced && !error.message.includes("Did you mean"))
    warn("hint: A parameter is given as --set alpha=0.02, without spaces, and each has a --set of its own.");
  throw error;
}

function warnOfFigureName({ of, out: help, isOutFolder }: Description, flags: Flags): void {
  const out = flags.out as string | undefined;
  if (isOutFolder) return;
  if (of === "theory" && help !== undefined) noteIfFigureName(out);
  else if (help === undefined) noteIfOtherPicture(out);
}

/** Only the command that is `asked` for gets its flags, since making them all takes a twentieth of a solve. */
export function program(asked?: string): Command {
  const root = new Command("bhforge")
    .description("Black holes of any theory of gravity, from its action or its field equations.")
    .option("-V, --version", "print the version")
    .on("option:version", printVersion)
    // Otherwise the -V of `plot --title -V` would be the root's.
    .enablePositionalOptions()
    .addHelpText(
      "after",
      "\nExample:\n  bhforge solve edgb --set alpha=0.02\n\nExit status: 0 solved, 1 no solution, 2 bad input.",
    )
    .configureOutput({ writeOut: print, writeErr: (text) => warn(text.replace(/\n$/, "")) })
    .exitOverride();
  const add = (name: string, description: string, example: string, load: Load): Command =>
    root
      .command(name)
      .description(description)
      .addOption(new Option("-V, --version").hideHelp())
      .on("option:version", printVersion)
      .addHelpText("after", `\nExample:\n  bhforge ${name} ${example}`.trimEnd())
      .action(async (...args: unknown[]) => (await load()).run(...(args as never[])));

  const isOwn = ({ name }: Description): boolean => Object.hasOwn(OWN_COMMANDS, name);
  const isOneStudy = STUDIES.some(({ name }) => name === asked);
  for (const study of [...STUDIES.filter(isOwn), ...STUDIES.filter((other) => !isOwn(other))]) {
    if (isOneStudy && study.name !== asked) continue;
    const load = isOwn(study) ? OWN_COMMANDS[study.name] : () => import("./commands/study.js");
    const command = add(study.name, study.summary, study.example, async () => ({
      run: async (theory: string, flags: Flags) => {
        warnOfFigureName(study, flags);
        await (await load()).run(...([study, theory, flags] as never[]));
      },
    }));
    addFlags(command, optionsOf(study))
      .exitOverride(hintAtSet)
      .argument("<theory>", "a name from `bhforge list`, or the path of a .eq file");
    if (study.name === "sweep")
      command
        .option("--shard <i/n>", "do the i-th of n shares, from 1, as JSON for `merge`")
        .option("--slurm [shards]", "write a Slurm job array that does the sweep (default: 16 shards)");
  }
  if (!isOneStudy) addTools(add);
  root.commands.forEach(warnOfRepeats);
  return root;
}
