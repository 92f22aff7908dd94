import Handlebars from "handlebars";
import { InputError, printable } from "../../contract/input-error.js";
import { requireShard } from "../studies/sweeps/sweep.js";
import { packagePath } from "../hosts/node/paths.js";
import { template } from "../hosts/theories/generator.js";
import type { SweepFlags } from "./commands/sweep.js";
import { numberIn, optionalNumber } from "./options.js";
import { deliver, warn } from "./terminal.js";

const DEFAULT_SHARDS = 16;

/** One word for bash. A line break is escaped too, since sbatch reads the script by lines. */
function quoted(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  const escaped = word
    .replace(/[\\']/g, "\\$&")
    .replace(/\p{Cc}/gu, (c) =>
      [...Buffer.from(c)].map((byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join(""),
    );
  return `$'${escaped}'`;
}

/** The script goes to `--out` if that ends in .sh, .sbatch or .slurm; any other `--out` names the shards' files. */
export function writeJobArray(theory: string, flags: SweepFlags, size: number): void {
  if (flags.shard !== undefined)
    throw new InputError("--slurm writes all the shards' commands itself", "Leave out --shard.");
  const shards =
    typeof flags.slurm === "string" ? numberIn(flags.slurm, "--slurm") : Math.min(size, DEFAULT_SHARDS);
  requireShard({ index: 1, count: shards });
  const jobs = optionalNumber(flags.jobs, "--jobs") ?? 1;
  if (!Number.isInteger(jobs) || jobs < 1)
    throw new InputError(`the number of jobs must be a positive whole number, and is ${jobs}`);
  const { vary, set, fix, free, spacetime, tol, method, points, order, linearSolver, out } = flags;
  const passed = Object.entries({
    vary,
    set,
    fix,
    free,
    spacetime,
    tol,
    method,
    points,
    order,
    "linear-solver": linearSolver,
  });
  const words = passed.flatMap(([flag, values]) =>
    [values ?? []].flat().map((value) => `--${flag}=${value}`),
  );
  const command = [
    process.execPath,
    packagePath("dist", "bhforge.cjs"),
    "sweep",
    theory.replace(/^-/, "./-"),
    ...words,
  ];
  const stem = out?.replace(/\.\w+$/, "") ?? "sweep";
  const script = Handlebars.compile(template("slurm"), { noEscape: true, strict: true })({
    shards,
    jobs,
    folder: quoted(process.cwd()),
    command: command.map(quoted).join(" "),
    stem: quoted(stem),
  });
  const path = out !== undefined && /\.(sh|sbatch|slurm)$/.test(out) ? out : undefined;
  deliver(path, script);
  warn(
    printable(
      `submit ${path ?? "this script"} with sbatch, and then: bhforge merge ${quoted(stem)}.shard-*.json`,
    ),
  );
}
