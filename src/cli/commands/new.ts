import { existsSync } from "node:fs";
import { basename } from "node:path";
import { InputError, printable } from "../../../contract/input-error.js";
import { fill } from "../../../contract/template.js";
import { host } from "../../hosts/node/host.js";
import { readText } from "../../hosts/node/read-text.js";
import { writeAtomically } from "../../hosts/node/write.js";
import { MAX_THEORY_BYTES } from "../../hosts/portable/origin.js";
import { print } from "../terminal.js";

/** The remarks stay in the file, where they are still at hand when its numbers are used. */
async function theoryInLatex(given: string): Promise<string> {
  const isFile = given === "-" || /^[^\\={}\n]*\.[a-z]+$/i.test(given) || existsSync(given);
  const latex = isFile ? readText(given === "-" ? "/dev/stdin" : given, MAX_THEORY_BYTES) : given;
  const { source, remarks } = (await host.generator()).fromLatex(
    latex,
    isFile && given !== "-" ? printable(given) : "--from-latex",
  );
  const comments = remarks.map((remark) => `# - ${remark}\n`).join("");
  return source + (comments && `\n# Check how it was read:\n${comments}`);
}

export async function run(name: string, { fromLatex }: { fromLatex?: string }): Promise<void> {
  if (/(^|\/)$/.test(name))
    throw new InputError("the theory needs a name", "For example: bhforge new my-theory");
  const path = name.replace(/(\.eq)?$/, ".eq");
  if (existsSync(path)) throw new InputError(`${printable(path)} exists already`, "Choose another name.");
  const text =
    fromLatex === undefined
      ? await fill(host.template("new-theory"), { name: printable(basename(path, ".eq")) })
      : await theoryInLatex(fromLatex);
  writeAtomically(path, text);
  if (fromLatex !== undefined) print(`${text}\n`);
  print(`wrote ${printable(path)}; edit it, and then: bhforge solve ${printable(path)}\n`);
}
