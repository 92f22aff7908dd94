import { InputError, printable } from "../../contract/input-error.js";
import { fill } from "../../contract/template.js";
import { requireShard } from "../studies/sweeps/sweep.js";
import { packagePath } from "../hosts/node/paths.js";
import { isPlainFile } from "../hosts/node/write.js";
import { host } from "../hosts/node/host.js";
import type { SweepFlags } from "./commands/sweep.js";
import { numberIn } from "../studies/description/option-text.js";
import { flagOf } from "../studies/description/options.js";
import { deliver, warn } from "./terminal.js";

const DEFAULT_SHARDS = 16;
/** Slurm's default MaxArraySize of 1001 allows no higher index. */
const MOST_SHARDS = 1000;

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
export async function writeJobArray(
  theory: string,
  flags: SweepFlags,
  size: number,
  jobs = 1,
): Promise<void> {
  if (flags.shard !== undefined)
    throw new InputError("--slurm writes all the shards' commands itself", "Leave out --shard.");
  const asked = typeof flags.slurm === "string" && flags.slurm ? numberIn(flags.slurm, "--slurm") : undefined;
  if (asked !== undefined) requireShard({ index: 1, count: asked });
  const shards = Math.min(asked ?? DEFAULT_SHARDS, size, MOST_SHARDS);
  if (asked !== undefined && shards < asked) {
    const reason = shards === size ? "the sweep has no more points" : "Slurm takes no more by default";
    warn(`writing ${shards} shards rather than ${asked}, since ${reason}`);
  }
  const { out } = flags;
  // The script sets these itself.
  const own = ["slurm", "jobs", "out", "json"];
  const words = Object.entries(flags)
    .filter(([key]) => !own.includes(key))
    .flatMap(([key, values]) => [values].flat().map((value) => `${flagOf(key)}=${value}`));
  const command = [
    process.execPath,
    packagePath("dist", "bhforge.cjs"),
    "sweep",
    theory.replace(/^-/, "./-"),
    ...words,
  ];
  const stem = out !== undefined && isPlainFile(out) ? out.replace(/\.\w+$/, "") : "sweep";
  const script = await fill(host.template("slurm"), {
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
