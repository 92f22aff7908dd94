// An ESLint rule: no file may import itself by way of others, not even for types. A lazy import() is no circle.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";

const imports = new Map();
const fileOf = (importer, specifier) => resolve(dirname(importer), specifier.replace(/\.js$/, ".ts"));

function importsOf(path) {
  if (!imports.has(path)) {
    const text = existsSync(path) ? readFileSync(path, "utf8") : "";
    const specifiers = [...text.matchAll(/^(?:import|export|\})[^\n"]*from "(\.[^"]*\.js)";$/gm)];
    imports.set(
      path,
      specifiers.map(([, specifier]) => fileOf(path, specifier)),
    );
  }
  return imports.get(path);
}

/** The files that lead from one to another, if any do. */
function chainOf(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = chainOf(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export default {
  create(context) {
    const { filename, cwd } = context;
    const check = ({ source }) => {
      const chain = source?.value.startsWith(".") && chainOf(fileOf(filename, source.value), filename);
      if (chain)
        context.report({
          node: source,
          message: `A circle: ${chain.map((path) => relative(cwd, path)).join(" → ")}`,
        });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
