// Builds dist/playground/: static files that fetch nothing from elsewhere. It needs the rest of dist/.
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";

process.chdir(join(import.meta.dirname, ".."));

const OUT = "dist/playground";
const FIRST_THEORY = "edgb";
/** Only commands that the page doesn't have load these, and they would treble its size. */
const LEFT_OUT = ["ts-morph", "nerdamer/*", "@resvg/resvg-wasm"];

const textsIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    .filter((path) => statSync(path).isFile())
    .sort()
    .map((path) => [path, readFileSync(path, "utf8").replaceAll("\r\n", "\n")]);

/** The modules that src/hosts/browser/packaged.d.ts declares. */
function packagedModules() {
  const texts = [
    ...textsIn("equations"),
    ...textsIn("templates").filter(([path]) => !path.includes("/fit.")),
  ];
  const kernels = { [FIRST_THEORY]: readFileSync(`dist/kernels/${FIRST_THEORY}.cjs`, "utf8") };
  const wasm = readdirSync("dist")
    .filter((file) => file.endsWith(".wasm"))
    .map((file) => [basename(file, ".wasm"), readFileSync(join("dist", file), "base64")]);
  return {
    "packaged:texts": `export default ${JSON.stringify(Object.fromEntries(texts))}; export const firstTheory = "${FIRST_THEORY}";`,
    "packaged:code": `export const kernels = ${JSON.stringify(kernels)}, wasm = ${JSON.stringify(Object.fromEntries(wasm))};`,
  };
}

/** The licences of the libraries ask that their notices go with every copy. */
function noticesOf(inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const notices = [".", ...[...folders].sort()].flatMap((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[sc]e/i.test(name));
    const { name } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return file ? `${name}\n\n${readFileSync(join(folder, file), "utf8").trim()}\n` : [];
  });
  return notices.join(`\n${"-".repeat(80)}\n\n`);
}

rmSync(OUT, { recursive: true, force: true });
const modules = packagedModules();
const packaged = {
  name: "packaged",
  setup(plugin) {
    plugin.onResolve({ filter: /^packaged:/ }, ({ path }) => ({ path, namespace: "packaged" }));
    plugin.onLoad({ filter: /./, namespace: "packaged" }, ({ path }) => ({ contents: modules[path] }));
  },
};
const { metafile } = await build({
  entryPoints: ["page/main.ts", "workers/solver.ts", "workers/painter.ts", "style.css", "index.html"].map(
    (file) => `src/playground/${file}`,
  ),
  entryNames: "[name]",
  outdir: OUT,
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  minify: true,
  metafile: true,
  external: LEFT_OUT,
  alias: { handlebars: "handlebars/dist/cjs/handlebars.js" },
  loader: { ".html": "copy", ".woff2": "file" },
  plugins: [packaged],
  logLevel: "warning",
});
writeFileSync(join(OUT, "licences.txt"), noticesOf(Object.keys(metafile.inputs)));
