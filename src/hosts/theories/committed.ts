/** The modules in generated/: one for each theory of the catalogue that has a kernel in one dimension. */
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { writeAtomically } from "../node/write.js";
import { packagePath } from "../node/paths.js";
import { host } from "../node/host.js";
import { catalogue, findTheory } from "./sources.js";

/** Returns the names of the files that were stale, missing or left over; they are put right unless `isDryRun`. */
export async function regenerate(isDryRun: boolean): Promise<string[]> {
  const { compile, coordinatesOf, givesMetric, outline, writeTypeScript } = await host.generator();
  const modules = new Map<string, ReturnType<typeof compile>["module"]>();
  for (const name of catalogue()) {
    const origin = findTheory(name);
    if (givesMetric(origin)) continue;
    const { spacetimes } = outline(origin);
    const spacetime = spacetimes.find((listed) => coordinatesOf({ ...origin, spacetime: listed }) === 1);
    if (spacetimes.length > 0 && !spacetime) continue;
    const { header, module } = compile({ ...origin, spacetime });
    modules.set(packagePath("generated", `${name}.${header.spacetime ?? "plain"}.ts`), module);
  }
  const texts = await writeTypeScript(modules);
  const present = existsSync(packagePath("generated")) ? readdirSync(packagePath("generated")) : [];
  const paths = new Set([
    ...texts.keys(),
    ...present.filter((file) => file.endsWith(".ts")).map((file) => packagePath("generated", file)),
  ]);
  const stale = [...paths].filter(
    (path) => !existsSync(path) || readFileSync(path, "utf8") !== texts.get(path),
  );
  for (const path of isDryRun ? [] : stale) {
    const text = texts.get(path);
    if (text === undefined) rmSync(path);
    else writeAtomically(path, text);
  }
  return stale.map((path) => path.slice(packagePath().length + 1));
}
