import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import noImportCircles from "./scripts/no-import-circles.js";

/** The wings of src/, from the bottom up. Each may import only those on earlier lines. */
const WINGS = [["machine"], ["core"], ["studies"], ["results"], ["hosts"], ["paper"], ["cli", "playground"]];
/** What the passes use, likewise. None of it may import a pass. */
const TOOLS = [["algebra"], ["syntax"], ["tensor"], ["print"], ["passes"]];
/** The only ways from the runtime to the generator, which loads lazily. */
const DOORS = ["src/core/theory.ts", "src/hosts/node/host.ts", "src/hosts/browser/host.ts"];
const RUNS_IN_A_BROWSER = [
  "contract",
  "codegen",
  "src/{machine,core,studies,results,playground}",
  "src/hosts/{portable,browser}",
];

const from = (folders, message) => ({ regex: `(^|/)\\.\\./(${folders.join("|")})/`, message });
const GENERATOR = from(["codegen"], "The runtime reaches the generator only through its host.");
const RUNTIME = from(["src", "generated"], "The generator shares only contract/ with the runtime.");
const NODE = {
  regex: "^node:|/hosts/(node|theories)/|^\\.\\./(node|theories)/",
  message: "This must also run in a browser.",
};

const forbid = (files, patterns) => ({
  files,
  rules: {
    "no-restricted-imports": ["error", { patterns }],
    // The rule above doesn't see import().
    "no-restricted-syntax": [
      "error",
      ...patterns.map(({ regex, message }) => ({
        selector: `ImportExpression[source.value=/${regex.replaceAll("/", "\\u002F")}/]`,
        message,
      })),
    ],
  },
});

function above(layers, folder) {
  const level = layers.findIndex((layer) => layer.includes(folder));
  const others = layers
    .slice(level)
    .flat()
    .filter((other) => other !== folder);
  return from([...others, "test", "bench"], `${folder}/ may import only the layers below it.`);
}

export default defineConfig(
  { ignores: ["generated", "dist", "paper", "playground"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  { files: ["test/playground/**", "bench/playground.ts"], languageOptions: { globals: globals.browser } },
  {
    files: ["{contract,codegen,src}/**/*.ts"],
    plugins: { bhforge: { rules: { "no-import-circles": noImportCircles } } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "bhforge/no-import-circles": "error",
    },
  },
  {
    files: RUNS_IN_A_BROWSER.map((folder) => `${folder}/**`),
    rules: { "no-restricted-globals": ["error", "process", "Buffer", "require", "__dirname"] },
  },
  forbid(
    ["contract/**"],
    [NODE, from(["codegen", "src", "generated"], "The contract depends on neither side.")],
  ),
  forbid(["codegen/**"], [NODE, RUNTIME]),
  TOOLS.slice(0, -1)
    .flat()
    .map((folder) => forbid([`codegen/${folder}/**`], [NODE, RUNTIME, above(TOOLS, folder)])),
  forbid(["src/*.ts"], [GENERATOR]),
  WINGS.flat().map((wing) =>
    forbid(
      [`src/${wing}/**`],
      [GENERATOR, above(WINGS, wing), ...(["hosts", "paper", "cli"].includes(wing) ? [] : [NODE])],
    ),
  ),
  // A study presents its own result, in files that load lazily.
  forbid(["src/studies/**/{run,*-run,view}.ts"], [GENERATOR, above(WINGS, "results"), NODE]),
  forbid(["src/hosts/{portable,browser}/**"], [GENERATOR, above(WINGS, "hosts"), NODE]),
  { files: DOORS, rules: { "no-restricted-syntax": "off", "no-restricted-imports": "off" } },
);
