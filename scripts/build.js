// Builds dist/: the command, the library, the worker, the shipped kernels and the WebAssembly.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { buildWasm } from "./build-wasm.js";

process.chdir(join(import.meta.dirname, ".."));
rmSync("dist/kernels", { recursive: true, force: true });
mkdirSync("dist/kernels", { recursive: true });
for (const file of readdirSync("dist")) if (file.endsWith(".bytecode")) rmSync(join("dist", file));

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile())
    .sort();

// Cached kernels are keyed by this, so that a changed generator never meets the output of an earlier one.
const generator = createHash("sha256");
for (const path of [...filesIn("codegen"), ...filesIn("contract")]) generator.update(readFileSync(path));
writeFileSync("dist/generator-digest", generator.digest("hex"));

await buildWasm(filesIn("src"));

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
// What every solve needs is bundled, because finding and loading many small files is most of a short run.
const BUNDLED = ["commander", "fastest-levenshtein"];
const common = {
  bundle: true,
  platform: "node",
  target: "node20",
  logLevel: "warning",
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
};
// Commander loads child_process for a feature that bhforge doesn't use, and that loads all of Node's networking.
const lazyChildProcess = {
  name: "lazy-child-process",
  setup(plugin) {
    plugin.onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({ path, namespace: "lazy" }));
    plugin.onLoad({ filter: /./, namespace: "lazy" }, () => ({
      contents: 'module.exports = new Proxy({}, { get: (_, name) => require("child_process")[name] });',
    }));
  },
};
// A script has its own `require`, and loading node:module would take 2 ms.
const ownRequire = {
  name: "own-require",
  setup(plugin) {
    plugin.onResolve({ filter: /^node:module$/ }, ({ path }) => ({ path, namespace: "own" }));
    plugin.onLoad({ filter: /./, namespace: "own" }, () => ({
      contents: "exports.createRequire = () => require;",
    }));
  },
};
// Names stay, for the stack in a report of a fault.
const script = {
  ...common,
  format: "cjs",
  define: { "import.meta.dirname": "__dirname" },
  minifyWhitespace: true,
  minifySyntax: true,
  plugins: [lazyChildProcess, ownRequire],
};

/** The command and a thread's work as one function, as src/cli/run-bundle.ts expects it. */
async function buildCommand() {
  const { outputFiles } = await build({
    ...script,
    entryPoints: ["src/cli/entry.ts"],
    // As plain strings, which the escapes below can't change.
    supported: { "template-literal": false },
    write: false,
  });
  // Code that comes from bytecode can't use import(), so the launcher lends it its own.
  const body = outputFiles[0].text.replaceAll('import("', 'importLater("');
  // esbuild leaves regular expressions as they are. Text that is all ASCII needs no decoding, and half of the room.
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const ascii = body.replace(/\\\\|\\?([\u0080-\uffff])/g, (found, unit) => (unit ? escaped(unit) : found));
  writeFileSync("dist/command.js", `(function (require, __dirname, importLater, isThread) {${ascii}})`);
}

await buildCommand();
await Promise.all([
  build({
    ...script,
    entryPoints: { bhforge: "src/cli/launch.ts", worker: "src/cli/launch-thread.ts" },
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
  }),
  build({ ...common, entryPoints: ["src/index.ts"], format: "esm", outdir: "dist" }),
  build({
    entryPoints: readdirSync("generated").flatMap((file) => {
      const theory = /^([^.].*)\.\w+\.ts$/.exec(file)?.[1];
      return theory ? [{ in: join("generated", file), out: theory }] : [];
    }),
    bundle: true,
    format: "cjs",
    outdir: "dist/kernels",
    outExtension: { ".js": ".cjs" },
    minifyWhitespace: true,
  }),
]);

// A theory of the catalogue may be broken just now, which is no reason for the build to fail.
spawnSync(process.execPath, ["scripts/bytecode.js", "solve", "edgb"], {
  stdio: "ignore",
  env: { ...process.env, BHFORGE_CACHE: join(devNull, "none") },
});

if (process.argv.includes("--types")) {
  const flags = [
    "--noEmit",
    "false",
    "--noCheck",
    "--declaration",
    "--emitDeclarationOnly",
    "--stripInternal",
  ];
  execFileSync(
    process.execPath,
    ["node_modules/typescript/bin/tsc", ...flags, "--rootDir", ".", "--outDir", "dist/types"],
    { stdio: "inherit" },
  );
}
