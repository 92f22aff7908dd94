// Builds dist/playground/: static files in one folder, which fetch nothing from elsewhere. It needs the rest of dist/.
import { createHash } from "node:crypto";
import { copyFileSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { Marked } from "marked";

process.chdir(join(import.meta.dirname, ".."));

const OUT = "dist/playground";
const NEVER_LOADED = ["ts-morph", "nerdamer/*", "handlebars"];
const PRINTING = ["@resvg/resvg-wasm", "pdfkit", "fontkit"];
const DRAWING = ["vega", "vega-lite", "vega-interpreter"];
const GENERATOR = ["../../../codegen/index.js"];
/** Each script is whole, so that a worker that has started needs no more from the host. It leaves out what it never loads. */
const ENTRIES = {
  "page/main.ts": [],
  "workers/solver.ts": [...DRAWING, ...PRINTING],
  "workers/painter.ts": PRINTING,
  "workers/printer.ts": GENERATOR,
  "style.css": [],
  "index.html": [],
};

const textsIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    .filter((path) => statSync(path).isFile())
    .sort()
    .map((path) => [path, readFileSync(path, "utf8").replaceAll("\r\n", "\n")]);

/** The modules that src/hosts/browser/packaged.d.ts declares. */
const MODULES = {
  "packaged:texts": textsIn("equations"),
  "packaged:wasm": readdirSync("dist")
    .filter((file) => file.endsWith(".wasm"))
    .map((file) => [basename(file, ".wasm"), readFileSync(join("dist", file), "base64")]),
};

const packaged = {
  name: "packaged",
  setup(plugin) {
    plugin.onResolve({ filter: /^packaged:/ }, ({ path }) => ({ path, namespace: "packaged" }));
    plugin.onLoad({ filter: /./, namespace: "packaged" }, ({ path }) => ({
      contents: `export default ${JSON.stringify(Object.fromEntries(MODULES[path]))};`,
    }));
  },
};

async function bundle(entry, leftOut, define) {
  const { metafile } = await build({
    entryPoints: [`src/playground/${entry}`],
    entryNames: "[name]",
    outdir: OUT,
    bundle: true,
    target: "es2022",
    minify: true,
    metafile: true,
    external: [...NEVER_LOADED, ...leftOut],
    define: { "import.meta.url": "location.href", ...define },
    loader: { ".html": "copy", ".woff2": "file" },
    plugins: [packaged],
    logLevel: "warning",
  });
  return Object.keys(metafile.inputs);
}

/** The fonts and the WebAssembly that the printer names by their packages. */
function copyAssets() {
  const names = readFileSync(join(OUT, "printer.js"), "utf8").match(/@[\w/-]+\.(woff|wasm)\b/g);
  const paths = [...new Set(names)].map((name) => createRequire(import.meta.url).resolve(name));
  for (const path of paths) copyFileSync(path, join(OUT, basename(path)));
  return paths;
}

/** The page links to the manual, which must be there offline too. */
function writeManual() {
  const pages = readdirSync("docs").flatMap((file) => (file.endsWith(".md") ? basename(file, ".md") : []));
  const anchorOf = (title) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, "")
      .replaceAll(" ", "-");
  const markdown = new Marked({
    walkTokens(token) {
      if (token.type === "link") token.href = token.href.replace(/^([\w-]+)\.md/, "manual-$1.html");
      if (token.type === "image") copyFileSync(join("docs", token.href), join(OUT, token.href));
    },
    renderer: {
      heading({ tokens, depth, text }) {
        return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
    },
  });
  const contents = pages.map((page) => `<a href="manual-${page}.html">${page}</a>`).join(" ");
  for (const page of pages) {
    const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>bhforge: ${page}</title><link rel="icon" href="data:,"><link rel="stylesheet" href="style.css">`;
    const text = markdown.parse(readFileSync(`docs/${page}.md`, "utf8"));
    writeFileSync(
      join(OUT, `manual-${page}.html`),
      `<!doctype html><html lang="en">${head}<article class="manual"><nav>${contents}</nav>${text}</article></html>\n`,
    );
  }
}

/** The licences of the libraries ask that their notices go with every copy. */
function noticesOf(inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path.replaceAll("\\", "/"))?.[0] ?? []),
  );
  const notices = [".", ...[...folders].sort()].map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[sc]e/i.test(name));
    const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return `${name}\n\n${file ? readFileSync(join(folder, file), "utf8").trim() : license}\n`;
  });
  return [...new Set(notices)].join(`\n${"-".repeat(80)}\n\n`);
}

rmSync(OUT, { recursive: true, force: true });
const inputs = await Promise.all(Object.entries(ENTRIES).map(([entry, leftOut]) => bundle(entry, leftOut)));
writeManual();
writeFileSync(join(OUT, "licences.txt"), noticesOf([...inputs.flat(), ...copyAssets()]));

const files = readdirSync(OUT);
const version = files.reduce(
  (hash, file) => hash.update(readFileSync(join(OUT, file))),
  createHash("sha256"),
);
await bundle("workers/offline.ts", [], {
  FILES: JSON.stringify(files),
  VERSION: JSON.stringify(version.digest("hex")),
});
