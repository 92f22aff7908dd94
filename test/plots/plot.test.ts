import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folder, ROOT } from "../support/command.js";
import { lacks } from "../support/tools.js";

const sample = (name) => join(ROOT, "test", "samples", `${name}-v1.json`);
const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text);

test.each([
  ["solution", ["f", "m", "ψ", "Gauss-Bonnet invariant"]],
  ["solution-rotating", ["horizon", "ergosurface"]],
  ["sweep", ["α", "mass", "scalar charge"]],
  ["branch", ["λ", "middle", "fold"]],
  ["fit", ["ψ", "largest error of the functions"]],
])("a %s is drawn with its labels", (name, labels) => {
  const { ok, read } = folder();
  ok("plot --out figure.svg", sample(name));
  expect(textsOf(read("figure.svg"))).toEqual(expect.arrayContaining(labels));
  expect(read("figure.svg")).not.toContain("NaN");
});

test("a sweep's CSV is drawn as a PNG of the size that is asked for", () => {
  const { ok, path } = folder();
  ok("sweep edgb --vary gamma=1:2:2 --vary alpha=0:0.01:4 --out sweep.csv");
  ok("plot sweep.csv --x mass --y entropy --width column --dpi 400 --font-size 9 --out figure.png");
  const png = readFileSync(path("figure.png"));
  expect(png.subarray(1, 4).toString()).toBe("PNG");
  expect(png.readUInt32BE(16)).toBe(Math.round((400 * 8.6) / 2.54));
});

test.skipIf(lacks("chromium"))(
  "a browser shows the report's figure, numbers and equations, and users' text as text",
  () => {
    const attack =
      "</title></pre><img src=x onerror=document.title='owned'><script>document.title='owned'<\\script>";
    const name = "<img src=x> & \"'.eq";
    const { ok, exec, path, read } = folder({ [name]: `# ${attack}\nuse edgb` });
    ok("solve --out saved.json", name);
    ok("plot saved.json --out report.html");
    const quiet = ["gpu", "quic", "background-networking", "component-update", "sync"].map(
      (feature) => `--disable-${feature}`,
    );
    const flags = [
      "--headless",
      "--no-sandbox",
      "--no-first-run",
      ...quiet,
      `--user-data-dir=${path("profile")}`,
    ];
    const { stdout: page } = exec("chromium", [
      ...flags,
      "--dump-dom",
      pathToFileURL(path("report.html")).href,
    ]);
    for (const part of ["<svg", "<math", "<td>0.5011099", "&lt;img src=x onerror"])
      expect(page).toContain(part);
    expect(page).not.toMatch(/<img|<script|<title>owned|temml-error/);
    expect(read("report.html")).not.toMatch(/(src|href)="/);
    // Without this font, primes come out tiny and too high.
    expect(read("report.html")).toMatch(/font-family: 'Temml';\s*src: url\(data:font/);
  },
);

test("paper writes eleven figures, three tables and an index of them", () => {
  const { ok, path, read } = folder();
  ok("paper --out out");
  const files = readdirSync(path("out"));
  const [figures, tables] = [/^figure.*svg$/, /^table.*csv$/].map((pattern) =>
    files.filter((file) => pattern.test(file)),
  );
  expect([figures.length, tables.length]).toEqual([11, 3]);
  for (const file of [...figures, ...tables]) {
    expect(read("out/index.html")).toContain(`href="${file}"`);
    expect(read(`out/${file}`)).not.toMatch(/NaN|undefined/);
  }
});

test("a CSV that a spreadsheet has saved again draws the same, and a bad cell is named", () => {
  const { ok, run, read, write } = folder();
  const table = ok("sweep edgb --vary alpha=0:0.01:3");
  write("a/sweep.csv", table);
  write(
    "b/sweep.csv",
    `\ufeffsep=;\r\n${table.replaceAll(",", ";").replaceAll(".", ",").replaceAll("\n", "\r\n")}`,
  );
  write("c/sweep.csv", table.replace("0.005", "0.0O5"));
  for (const name of ["a", "b"]) ok(`plot ${name}/sweep.csv`);
  expect(read("b/sweep.svg")).toBe(read("a/sweep.svg"));
  expect(run("plot c/sweep.csv").stderr).toMatch(/row 2 below the header has "0.0O5" for alpha/);
});
