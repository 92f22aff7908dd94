/** The commands and their options. Each command's work is loaded only when it runs. */
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { packagePath } from "../hosts/node/paths.js";
import { repeated, withSolvingOptions } from "./options.js";
import { print } from "./terminal.js";

type Loader = () => Promise<{ run(...args: never[]): void | Promise<void> }>;

const CARRY = "add columns: mode:l=2,parity=polar, stable:l=0:2 or shadow:inclination=60 (repeats)";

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
  const add = (name: string, description: string, example: string, load: Loader): Command =>
    root
      .command(name)
      .description(description)
      .addHelpText("after", `\nExample:\n  bhforge ${name} ${example}`.trimEnd())
      .action(async (...args: unknown[]) => (await load()).run(...(args as never[])));
  const solving = (...args: Parameters<typeof add>): Command => withSolvingOptions(add(...args));

  solving(
    "solve",
    "find one solution",
    "edgb --spacetime rotating --set chi=0.6 --fix mass=1",
    () => import("./commands/solve.js"),
  )
    .option("--out <file>", "save the solution; to a .csv file, its profiles")
    .option("--restart <file>", "start from a saved solution or branch, and from its parameters");

  solving(
    "sweep",
    "solve on a grid of parameters",
    "edgb --vary alpha=0:0.04:41 --out edgb.csv",
    () => import("./commands/sweep.js"),
  )
    .requiredOption(
      "--vary <name=from:to:count>",
      "a parameter and its values (repeats; the last runs fastest)",
      repeated,
    )
    .option("--out <file>", "write a .json file or else CSV; an interrupted run resumes")
    .option("--restart <file>", "start from a saved solution or branch")
    .option("--carry <study:settings>", CARRY, repeated)
    .option("--jobs <count>", "the number of threads (default: as many as pay off)")
    .option("--shard <i/n>", "do the i-th of n shares, from 1, as JSON for `merge`")
    .option("--slurm [shards]", "write a Slurm job array that does the sweep (default: 16 shards)");

  add(
    "merge",
    "join the shards of a sweep",
    "sweep.shard-*.json --out sweep.csv",
    () => import("./commands/merge.js"),
  )
    .argument("<shards...>", "the files that `sweep --shard` wrote")
    .option("--out <file>", "write a .json file or else CSV")
    .option("--json", "print JSON rather than CSV");

  solving(
    "branch",
    "follow a branch through its folds and bifurcations to its end",
    "sgb-linear --vary alpha=0:1",
    () => import("./commands/branch.js"),
  )
    .requiredOption(
      "--vary <name=from:to>",
      "the parameter, from where the branch starts; a second traces its events in the plane of both",
      repeated,
    )
    .option("--switch <n>", "take the branch that leaves at the n-th bifurcation")
    .option("--all", "follow every branch that leaves a bifurcation, and theirs in turn")
    .option("--restart <file>", "start on the branch of a saved solution or branch")
    .option("--carry <study:settings>", CARRY, repeated)
    .option("--out <file>", "save the branch; to a .csv file, its points");

  solving(
    "fit",
    "fit a closed-form model to a family of black holes",
    "edgb --vary alpha=0.0001:0.013 --export python --out edgb.py",
    () => import("./commands/fit.js"),
  )
    .requiredOption("--vary <name=from:to>", "a parameter of the model (once or twice)", repeated)
    .option("--restart <file>", "start from a saved solution or branch")
    .option("--export <language>", "javascript, python, c, mathematica or latex")
    .option("--out <file>", "write the export, or else save the fit");

  solving(
    "series",
    "expand every output in a parameter, about zero",
    "cubic-gravity --in lambda --degree 2",
    () => import("./commands/series.js"),
  )
    .requiredOption("--in <name>", "the parameter, such as a coupling")
    .requiredOption("--degree <n>", "the highest power")
    .option("--restart <file>", "start from a saved solution at zero coupling")
    .option("--out <file>", "save the series; to a .csv file, its coefficients");

  solving(
    "modes",
    "find a black hole's quasinormal modes, and whether it is stable",
    "edgb --set alpha=0.02 --l 0:2 --solar-masses 60",
    () => import("./commands/modes.js"),
  )
    .option("--l <degree>", "the harmonic's degree, or a range such as 0:4 (default: 2)")
    .option("--m <order>", "its order, which matters if the hole rotates (default: l then)")
    .option("--parity <name>", "polar or axial (default: both)")
    .option("--count <number>", "the most modes to list for each l and parity")
    .option("--solar-masses <number>", "the hole's mass in suns, for hertz and seconds")
    .option("--restart <file>", "start from a saved solution or branch")
    .option("--out <file>", "save the modes; to a .csv file, their table; to .svg or .png, a figure");

  solving(
    "shadow",
    "trace the edge of a black hole's shadow",
    "edgb --spacetime rotating --set chi=0.9 --inclination 60 --out shadow.png",
    () => import("./commands/shadow.js"),
  )
    .option("--inclination <degrees>", "from the axis of spin (default: 90, edge-on)")
    .option("--restart <file>", "start from a saved solution or branch")
    .option("--out <file>", "save the shadow; to a .csv file, its edge; to .svg or .png, a figure");

  solving(
    "image",
    "picture a thin accretion disk",
    "kerr --spacetime rotating --set chi=0.9 --inclination 80 --out disk.png",
    () => import("./commands/image.js"),
  )
    .option("--inclination <degrees>", "from the axis of spin (default: 75)")
    .option("--size <pixels>", "along each side, up to 2048 (default: 512)")
    .option("--outer <masses>", "the radius of the disk's outer edge (default: 20)")
    .option("--view <masses>", "half the width of the picture (default: the whole disk)")
    .option("--jobs <count>", "the number of threads (default: one for each core)")
    .option("--restart <file>", "start from a saved solution or branch")
    .option("--out <file>", "a .png or .svg picture, or the intensities as .fits")
    .option("--fits <file>", "also write the intensities as FITS")
    .option("--orbits <file>", "also write the disk's frequencies and flux against radius, as CSV");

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

  solving("check", "test a theory against itself", "my-theory.eq", () => import("./commands/check.js"));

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
