/** The one door to codegen/. It opens lazily, since a solve with a kernel at hand needs none of that. */
import { readFileSync } from "node:fs";
import { packagePath } from "../node/paths.js";

export const generator = (): Promise<typeof import("../../../codegen/index.js")> =>
  import("../../../codegen/index.js");

export const template = (name: string): string =>
  readFileSync(packagePath("templates", `${name}.hbs`), "utf8");
