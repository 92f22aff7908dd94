import { merge } from "../../studies/sweeps/merge.js";
import { loadKind } from "../../hosts/node/saved-files.js";
import { requireWritable } from "../../hosts/node/write.js";
import { noteIfFigureName } from "../figure-name.js";
import { conclude, writeSweep } from "../sweep-output.js";

export async function run(paths: string[], flags: { out?: string; json?: boolean }): Promise<void> {
  if (flags.out !== undefined) requireWritable(flags.out);
  noteIfFigureName(flags.out);
  const files = [];
  for (const path of paths) files.push({ path, sweep: await loadKind(path, "sweep") });
  const whole = merge(files);
  writeSweep(whole, flags);
  conclude(whole);
}
