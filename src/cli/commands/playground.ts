import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, printable } from "../../../contract/input-error.js";
import { packagePath } from "../../hosts/node/paths.js";
import { writeAtomically } from "../../hosts/node/write.js";
import { warn } from "../terminal.js";

export function run({ out }: { out: string }): void {
  const built = packagePath("dist", "playground");
  if (!existsSync(built))
    throw new InputError("this copy of bhforge was built without the playground", "Run: make");
  for (const file of readdirSync(built)) writeAtomically(join(out, file), readFileSync(join(built, file)));
  warn(
    `wrote ${printable(join(out, "index.html"))}, which needs a web host: browsers start no worker from a file`,
  );
}
