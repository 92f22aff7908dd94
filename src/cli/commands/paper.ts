import { join } from "node:path";
import { printable } from "../../../contract/input-error.js";
import { requireWritable, writeAtomically } from "../../hosts/node/write.js";
import { paperFiles } from "../../paper/paper.js";
import { printOptionsOf, type PrintFlags } from "../print-flags.js";
import { print } from "../terminal.js";

export async function run({ out, ...flags }: PrintFlags & { out: string }): Promise<void> {
  const index = join(out, "index.html");
  requireWritable(index);
  for (const [name, content] of await paperFiles(printOptionsOf(flags)))
    writeAtomically(join(out, name), content);
  print(`wrote the figures and tables; open ${printable(index)}\n`);
}
