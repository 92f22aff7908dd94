import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { loadTheory } from "../../src/index.js";
import { ROOT } from "../support/command.js";

const sourcesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => [join(folder, name), readFileSync(join(ROOT, folder, name), "utf8")]);

test("the generator has no circle of imports, not even of types", () => {
  const imports = new Map(
    sourcesIn("codegen").map(([path, text]) => [
      path,
      [...text.matchAll(/from "(\.[^"]*)\.js"/g)].map(([, target]) =>
        relative(".", join(dirname(path), `${target}.ts`)),
      ),
    ]),
  );
  expect(imports.get("codegen/compile.ts")).toContain("codegen/passes/emit.ts");
  const cleared = new Set();
  const visit = (path, chain) => {
    expect(chain, [...chain, path].join(" → ")).not.toContain(path);
    if (cleared.has(path)) return;
    for (const target of imports.get(path) ?? []) visit(target, [...chain, path]);
    cleared.add(path);
  };
  for (const path of imports.keys()) visit(path, []);
});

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
  // These are also a multipole's order, an operator of PDF, and columns of the studies' own results.
  const telling = [...new Set(names)].filter((name) => !["f", "m", "radius"].includes(name));
  expect(telling).toEqual(expect.arrayContaining(["static", "rh", "chi", "temperature", "g_tt"]));
  const quoted = new RegExp(`"(${telling.join("|")})"`, "g");
  const found = [...sourcesIn("src"), ...sourcesIn("codegen")]
    .filter(([path]) => !path.startsWith("src/paper/") && !path.startsWith("codegen/latex/"))
    .flatMap(([path, text]) => (text.match(quoted) ?? []).map((name) => `${path}: ${name}`));
  expect(found).toEqual([]);
});
