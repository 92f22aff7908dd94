/** The commands that are no study. Each one's work is loaded only when it runs. */
import type { Command } from "commander";
import { PRINTING } from "../studies/description/shared-options.js";
import { addFlags, repeated } from "./options.js";

export type Load = () => Promise<{ run(...args: never[]): void | Promise<void> }>;

export function addTools(
  add: (name: string, description: string, example: string, load: Load) => Command,
): void {
  add(
    "merge",
    "join the shards of a sweep",
    "sweep.shard-*.json --out sweep.csv",
    () => import("./commands/merge.js"),
  )
    .argument("<shards...>", "the files that `sweep --shard` wrote")
    .option("--out <file>", "write a .json file or else CSV")
    .option("--json", "print JSON rather than CSV");

  add(
    "export",
    "write a saved result as CSV, or a saved fit as code",
    "solution.json --against radius --out profiles.csv",
    () => import("./commands/export.js"),
  )
    .argument("<file>", "any saved result")
    .option("--at <number>", "sum a series at this value of its parameter, and write that solution")
    .option("--against <name>", "space a solution's rows evenly in x (default), rho or radius")
    .option("--to <number>", "the last value of that (default: 1 for x, ten horizon radii otherwise)")
    .option("--samples <count>", "the number of radial samples (default: 101)")
    .option("--angles <count>", "the number of angles from the pole to the equator (default: 19)")
    .option("--language <name>", "for a fit: javascript (default), python, c, mathematica or latex")
    .option("--out <file>", "write to this file");

  const plot = add(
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
  addFlags(plot, PRINTING);

  const paper = add(
    "paper",
    "redraw every figure and table of arXiv:1903.02624",
    "--out paper",
    () => import("./commands/paper.js"),
  ).option("--out <folder>", "where to write them", "paper");
  addFlags(paper, PRINTING);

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

  add("new", "write a theory to start from", "my-theory", () => import("./commands/new.js"))
    .argument("<name>", "the file to write, with or without .eq")
    .option(
      "--from-latex <text>",
      "an action or a metric in LaTeX, or a file that holds it; - reads standard input",
    );

  add(
    "codegen",
    "regenerate generated/ from equations/",
    "--check",
    () => import("./commands/codegen.js"),
  ).option("--check", "change nothing, and fail if a module is stale");
}
