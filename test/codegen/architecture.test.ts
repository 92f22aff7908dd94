import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadTheory } from "../../src/index.js";
import { ROOT } from "../support/command.js";

const sourcesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => [join(folder, name), readFileSync(join(ROOT, folder, name), "utf8")]);

test("only the paper's figures and the writer of theories name a spacetime, or its parameters, outputs or profiles", async () => {
  const kernels = await Promise.all(
    ["kerr-newman", "maxwell-dilaton", "schwarzschild-ads"].map(
      async (name) => (await loadTheory(name)).kernel,
    ),
  );
  const names = kernels.flatMap(({ spacetime, parameters, outputs, profiles }) => [
    spacetime,
    ...parameters.slice(0, spacetime === "rotating" ? 2 : 1).map(({ name }) => name),
    ...outputs.names,
    ...profiles.names,
  ]);
  // These are also a multipole's order, an operator of PDF, columns of the studies' own results, and the names of roles.
  const common = ["f", "m", "radius", ...kernels.flatMap(({ roles }) => Object.keys(roles))];
  const telling = [...new Set(names)].filter((name) => !common.includes(name));
  expect(telling).toEqual(expect.arrayContaining(["static", "rh", "chi", "iscoRadius", "g_tt"]));
  const quoted = new RegExp(`"(${telling.join("|")})"`, "g");
  const found = [...sourcesIn("src"), ...sourcesIn("codegen")]
    // A given metric has no spacetime's file, so its own code names its results.
    .filter(([path]) => !/^src\/paper\/|^codegen\/latex\/|\/given\//.test(path))
    .flatMap(([path, text]) => (text.match(quoted) ?? []).map((name) => `${path}: ${name}`));
  // Thermodynamics asks for the entropy by name, and the shifts of modes have a table with a key for spin.
  const allowed = /^src\/studies\/(thermodynamics\/.*"entropy"|modes\/shifts\/.*"rotating")$/;
  expect(found.filter((each) => !allowed.test(each))).toEqual([]);
});
