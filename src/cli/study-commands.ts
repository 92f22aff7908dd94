/** The commands that solve, and their options. */
import type { Command } from "commander";
import { printable } from "../../contract/input-error.js";
import { repeated, withSolvingOptions, type AddCommand } from "./options.js";
import { warn } from "./terminal.js";

const CARRY = "add columns: mode:l=2,parity=polar, stable:l=0:2 or shadow:inclination=60 (repeats)";

/** Most studies save their data under any name, and leave figures to `plot`. */
function warnOfFigureName(command: Command): void {
  const { out = "" } = command.opts<{ out?: string }>();
  if (/\.(svg|png|pdf|html)$/i.test(out))
    warn(
      `note: ${printable(out)} will hold data, and no figure. To get one, save as .json and run \`bhforge plot\``,
    );
}

export function addStudyCommands(add: AddCommand): void {
  const drawing: AddCommand = (...args) => withSolvingOptions(add(...args));
  const solving: AddCommand = (...args) => drawing(...args).hook("preAction", warnOfFigureName);

  solving(
    "solve",
    "find one solution",
    "edgb --set alpha=0.02 --out edgb.json",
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

  drawing(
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

  drawing(
    "shadow",
    "trace the edge of a black hole's shadow",
    "kerr-sen --inclination 60 --out shadow.png",
    () => import("./commands/shadow.js"),
  )
    .option("--inclination <degrees>", "from the axis of spin (default: 90, edge-on)")
    .option("--restart <file>", "start from a saved solution or branch")
    .option("--out <file>", "save the shadow; to a .csv file, its edge; to .svg or .png, a figure");

  drawing(
    "image",
    "picture a thin accretion disk",
    "kerr --inclination 80 --out disk.png",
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
}
