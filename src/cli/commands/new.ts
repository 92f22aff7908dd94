import { existsSync } from "node:fs";
import { basename } from "node:path";
import Handlebars from "handlebars";
import { InputError, printable } from "../../../contract/input-error.js";
import { writeAtomically } from "../../hosts/node/write.js";
import { host } from "../../hosts/node/host.js";
import { print } from "../terminal.js";

export function run(name: string): void {
  if (/(^|\/)$/.test(name))
    throw new InputError("the theory needs a name", "For example: bhforge new my-theory");
  const path = name.replace(/(\.eq)?$/, ".eq");
  if (existsSync(path)) throw new InputError(`${printable(path)} exists already`, "Choose another name.");
  writeAtomically(
    path,
    Handlebars.compile(host.template("new-theory"), { noEscape: true })({
      name: printable(basename(path, ".eq")),
    }),
  );
  print(`wrote ${printable(path)}; edit it, and then: bhforge solve ${printable(path)}\n`);
}
