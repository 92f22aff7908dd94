/** The commands and their options. Each command's work is loaded only when it runs. */
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { packagePath } from "../hosts/node/paths.js";
import { repeated, withSolvingOptions, type AddCommand } from "./options.js";
import { addStudyCommands } from "./study-commands.js";
import { print } from "./terminal.js";

export function program(): Command {
  const root = new Command("bhforge")
    .description("Black holes of any theory of gravity, from its action or its field equations.")
    .option("-V, --version", "print the version")
    .on("option:version", () => {
      print(
        `${(JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string }).version}\n`,
      );
      process.exit();
    })
    .addHelpText(
      "after",
      "\nExample:\n  bhforge solve edgb --set alpha=0.02\n\nExit status: 0 solved, 1 no solution, 2 bad input.",
    )
    .exitOverride();
  const add: AddCommand = (name, description, example, load) =>
    root
      .command(name)
      .description(description)
      .addHelpText("after", `\nExample:\n  bhforge ${name} ${example}`.trimEnd())
      .action(async (...args: unknown[]) => (await load()).run(...(args as never[])));

  addStudyCommands(add);

  add(
    "export",
    "write a saved result as CSV, or a saved fit as code",
    "solution.json --against radius --out profiles.csv",
    () => import("./commands/export.js"),
  )
    .argument("<file>", "a saved solution, sweep, branch or fit")
    .option("--at <number>", "sum a series at this value of its parameter, and write that solution")
    .option("--against <name>", "space a solution's rows evenly in x (default), rho or radius")
    .option("--to <number>", "the last value of that (default: 1 for x, ten horizon radii otherwise)")
    .option("--samples <count>", "the number of radial samples (default: 101)")
    .option("--angles <count>", "the number of angles from the pole to the equator (default: 19)")
    .option("--language <name>", "for a fit: javascript (default), python, c, mathematica or latex")
    .option("--out <file>", "write to this file");

  add(
    "plot",
    "draw saved results",
    'a.json b.json --x "a/sqrt(b)" --y c --out figure.pdf',
    () => import("./commands/plot.js"),
  )
    .argument("<files...>", "saved results, or tables in CSV")
    .option(
      "--out <file>",
      "a .svg, .png or .pdf figure, or a .html report (default: the first file's name with .svg)",
    )
    .option(
      "--x <formula>",
      "what runs along the x axis: a parameter, an output, a profile, or a formula in them",
    )
    .option("--y <formula>", "what to draw, one panel for each (repeats)", repeated)
    .option("--log-x", "make the x axis logarithmic")
    .option("--log-y", "make the y axis logarithmic")
    .option("--x-range <from:to>", "the limits of the x axis")
    .option("--y-range <from:to>", "the limits of the y axis")
    .option("--label <text>", "the legend's entry for each file in turn (repeats)", repeated)
    .option("--title <text>", 'the title; "" for none')
    .option("--x-label <text>", "the label of the x axis")
    .option("--y-label <text>", "the label of each y axis in turn (repeats)", repeated);

  add(
    "paper",
    "redraw every figure and table of arXiv:1903.02624",
    "--out paper",
    () => import("./commands/paper.js"),
  ).option("--out <folder>", "where to write them", "paper");

  add(
    "playground",
    "write the browser playground as static files",
    "--out site",
    () => import("./commands/playground.js"),
  ).option("--out <folder>", "where to write them", "playground");

  add(
    "serve",
    "answer requests, one JSON value a line, on standard input and output",
    "< requests.jsonl",
    () => import("./commands/serve.js"),
  );

  add("list", "list the theories of the catalogue", "", () => import("./commands/list.js")).option(
    "--json",
    "print JSON",
  );

  add("show", "print a theory's derived equations", "edgb --latex", () => import("./commands/show.js"))
    .argument("<theory>", "a name from `bhforge list`, or the path of a .eq file")
    .option("--spacetime <name>", "one that the theory lists (default: the theory's first)")
    .option("--linearised", "print the equations of its perturbations instead")
    .option("--latex", "print LaTeX rather than text");

  withSolvingOptions(
    add("check", "test a theory against itself", "my-theory.eq", () => import("./commands/check.js")),
  );

  add("new", "write a theory to start from", "my-theory", () => import("./commands/new.js")).argument(
    "<name>",
    "the file to write, with or without .eq",
  );

  add(
    "codegen",
    "regenerate generated/ from equations/",
    "--check",
    () => import("./commands/codegen.js"),
  ).option("--check", "change nothing, and fail if a module is stale");
  return root;
}
