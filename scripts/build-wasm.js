// Writes dist/NAME.wasm for each class of src/machine/loops/ that names its module, and for each other .wat file.
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const LOOPS = join("src", "machine", "loops");

const read = (path) => readFileSync(path, "utf8");

/** A class's file, after those of the classes that it extends. */
function ancestry(path) {
  const base = /\bclass \w+(?:<.*>)? extends (\w+)/.exec(read(path))?.[1];
  return [...(base ? ancestry(join(LOOPS, `${base.toLowerCase()}.ts`)) : []), path];
}

async function textOf(path) {
  if (path.endsWith(".wat")) return read(path);
  const { compileLoops } = await import("./compile-loops.js");
  const paths = ancestry(path);
  const byHand = paths.map((source) => source.replace(/\.ts$/, ".wat")).filter(existsSync);
  return compileLoops(
    paths.map((source) => [source, read(source)]),
    byHand.map(read).join("\n"),
  );
}

export async function buildWasm(files) {
  const isOfLoops = (path) => dirname(path) === LOOPS;
  const sources = files.filter((path) =>
    isOfLoops(path) ? path.endsWith(".ts") && /static .*module\b/.test(read(path)) : path.endsWith(".wat"),
  );
  const targetOf = (path) => join("dist", basename(path).replace(/\.\w+$/, ".wasm"));
  const present = readdirSync("dist").flatMap((file) => (file.endsWith(".wasm") ? join("dist", file) : []));
  for (const path of present) if (!sources.map(targetOf).includes(path)) rmSync(path);

  // To load TypeScript's parser would double the time of a build.
  const inputs = [
    ...sources,
    ...files.filter(isOfLoops),
    "scripts/build-wasm.js",
    "scripts/compile-loops.js",
  ];
  const changed = Math.max(...inputs.map((path) => statSync(path).mtimeMs));
  const isCurrent = (path) => statSync(targetOf(path), { throwIfNoEntry: false })?.mtimeMs > changed;
  if (sources.every(isCurrent)) return;
  const wabt = await (await import("wabt")).default();
  for (const path of sources) {
    const assembled = wabt.parseWat(path, await textOf(path), { simd: true });
    assembled.validate();
    writeFileSync(targetOf(path), assembled.toBinary({ write_debug_names: true }).buffer);
  }
}
