import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** The wings of src/, from the bottom up. Each may import only those on earlier lines. */
const LAYERS = [["core"], ["studies"], ["results"], ["hosts"], ["paper"], ["cli", "playground"]];

const from = (folders, message) => ({ regex: `(^|/)\\.\\./(${folders.join("|")})/`, message });
const forbid = (files, patterns, ignores = []) => ({
  files,
  ignores,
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

const GENERATOR = from(["codegen"], "The runtime reaches the generator only through theories/generator.ts.");
const above = (level, folder) =>
  from(
    LAYERS.slice(level)
      .flat()
      .filter((other) => other !== folder)
      .concat("test", "bench"),
    `${folder}/ may import only the layers below it.`,
  );

export default defineConfig(
  { ignores: ["generated", "dist", "paper"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ["{contract,codegen,src}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  forbid(["contract/**"], [from(["codegen", "src", "generated"], "The contract depends on neither side.")]),
  forbid(
    ["codegen/**"],
    [from(["src", "generated"], "The generator shares only contract/ with the runtime.")],
  ),
  forbid(["src/*.ts"], [GENERATOR]),
  LAYERS.flatMap((folders, level) =>
    folders.map((folder) =>
      forbid([`src/${folder}/**`], [GENERATOR, above(level, folder)], ["src/hosts/theories/generator.ts"]),
    ),
  ),
  {
    files: ["src/hosts/theories/generator.ts"],
    rules: {
      "no-restricted-imports": ["error", { patterns: [{ ...GENERATOR, message: "Load it lazily." }] }],
    },
  },
);
