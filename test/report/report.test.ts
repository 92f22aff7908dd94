import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { latexTables } from "../../src/results/report/latex-tables.js";
import { BRATU, folder } from "../support/command.js";
import { lacks } from "../support/tools.js";

const typeset = ({ exec, write, read }, files) => {
  const inputs = files.map((file) => `\\input{${file}}\\clearpage`).join("\n");
  write("main.tex", `\\documentclass{article}\\begin{document}\n${inputs}\\end{document}`);
  expect(exec("pdflatex", ["-interaction=nonstopmode", "main.tex"]).status).toBe(0);
  expect(read("main.log")).not.toMatch(/Overfull|too large/);
};

test.skipIf(lacks("pdflatex"))(
  "a report has what applies, names the rest, and links to each of its files",
  () => {
    const place = folder();
    const { ran, skipped, files } = place.json(
      "report schwarzschild-ads --vary rh=0.4:2:5 --samples 2 --skip modes --out out",
    );
    expect(ran).toEqual(expect.arrayContaining(["solve", "sweep", "branch", "check", "thermodynamics"]));
    const page = place.read("out/index.html");
    for (const [study, reason] of [
      ["shadow", /asymptotically flat/],
      ["modes", /you asked/],
    ]) {
      expect(skipped.find((each) => each.study === study).reason).toMatch(reason);
      expect(page).toContain(`<li>${study}: `);
    }
    expect(readdirSync(place.path("out")).sort()).toEqual(files.toSorted());
    for (const file of files.slice(1)) expect(page).toContain(`href="${file}"`);
    expect(files).toEqual(
      expect.arrayContaining(["sweep.pdf", "sweep.csv", "solve-2.json", "branch-free-energy.svg"]),
    );
    // M = (r + r³)/2, at l = 1.
    expect(place.read("out/solve.tex")).toMatch(/mass & \$0\.232000\d*\$ & \$5\.00000\d*\$/);
    typeset(
      place,
      files.filter((file) => file.endsWith(".tex")).map((file) => `out/${file}`),
    );
  },
);

test("a plain problem has a report too, also where part of its range has no solution", () => {
  const { ran, skipped } = folder().json("report --vary lambda=1:4:4 --out out", BRATU);
  expect(ran).toEqual(expect.arrayContaining(["solve", "sweep", "branch"]));
  expect(skipped.map(({ study }) => study)).toEqual(
    expect.arrayContaining(["modes", "fit", "thermodynamics"]),
  );
});

test.each([
  ["--vary alpah=0:0.01:3 --out out", /Did you mean alpha/],
  ["--skip shadows --out out", /Did you mean shadow/],
  ["--width 1 --out out", /width must be/],
  ["--vary alpha=0:0.01:3", /needs a folder/],
])("report edgb %s is refused, and not skipped", (flags, message) => {
  const { status, stderr } = folder().run(`report edgb ${flags}`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test.skipIf(lacks("pdflatex", "pdftotext"))(
  "in LaTeX, text stays text, and a large table is cut into parts",
  () => {
    const header = ["\\input{x} 50% $&#_^~", "ω² ± ℓ", "黑é", ...Array(12).fill("name")];
    const rows = Array.from({ length: 100 }, (_, i) => [`[${i}]`, ...Array(14).fill("-1.2345678901e-12")]);
    const place = folder({ "table.tex": latexTables([{ caption: "}\\bye", header, rows }]) });
    typeset(place, ["table"]);
    const text = place.exec("pdftotext", ["main.pdf", "-"]).stdout;
    expect(text.match(/1\.2345678901/g).length).toBe(1400);
    expect(text).toMatch(/\\input\{x\} 50% \$&#/);
  },
);
