import { beforeAll, describe, expect, it } from "vitest";
import { exportFit, load, loadTheory, modes, series } from "../../src/index.js";
import { folder } from "../support/command.js";
import { lacks, PYTHON } from "../support/tools.js";
import { wolfram } from "../support/wolfram.js";

const numbersIn = ({ stdout, stderr }) => (expect(stderr).toBe(""), stdout.trim().split(" ").map(Number));

describe("the fit of cubic gravity's shift over spin", () => {
  // At χ = 0.3: the shift of Mω from the data of arXiv:2409.04517, and Kerr's Mω from Berti's tables.
  const [shift, kerr] = [
    [0.116814645, 0.143815405],
    [0.419526682, -0.087729272],
  ];
  const exact = [...shift, shift[0] / kerr[0], -shift[1] / kerr[1]].map((value) => expect.closeTo(value, 3));
  const NAMES = ["omega_real", "omega_imaginary", "domega", "dtau"];
  const calls = NAMES.map((name) => `${name}(0.3)`).join(", ");
  let fitted;
  beforeAll(async () => {
    const { ok, path } = folder();
    const mode = "--mode l=2,m=2,parity=polar --in lambda --tol 1e-3";
    ok(`fit cubic-gravity --spacetime rotating --vary chi=0.25:0.33 ${mode} --out fit.json`);
    ok("plot fit.json --out fit.svg");
    fitted = await load(path("fit.json"));
  });
  const exported = async (language, file) =>
    folder({ [file]: await exportFit(fitted, language, { isCommonJs: true }) });

  it("is checked on modes that it didn't fit, and says what its unit is", () => {
    expect(fitted.mode).toMatchObject({ l: 2, m: 2, n: 0, shift: { in: "lambda", dimension: 4, power: 1 } });
    expect(fitted.error).toBeGreaterThan(0);
    expect(fitted.error).toBeLessThan(1e-3);
  });

  it("in JavaScript and Mathematica", async () => {
    const { exec } = await exported("javascript", "model.cjs");
    expect(
      numbersIn(exec(process.execPath, ["-e", `with (require("./model.cjs")) console.log(${calls})`])),
    ).toEqual(exact);
    const { run } = wolfram();
    run(await exportFit(fitted, "mathematica"));
    expect(run("{omegareal[0.3], omegaimaginary[0.3], domega[0.3], dtau[0.3]}")).toEqual(exact);
  });

  it.skipIf(lacks("gcc"))("in C", async () => {
    const { exec, write } = await exported("c", "model.c");
    write(
      "main.c",
      `#include <stdio.h>\n#include "model.c"\nint main(void) { printf("%g %g %g %g", ${calls}); }`,
    );
    expect(exec("gcc", ["-o", "main", "main.c", "-std=c99", "-pedantic", "-Wall", "-Wextra"]).stderr).toBe(
      "",
    );
    expect(numbersIn(exec("./main", []))).toEqual(exact);
  });

  it.skipIf(lacks("pdflatex"))("in LaTeX", async () => {
    const { exec, write } = await exported("latex", "model.tex");
    write("main.tex", "\\documentclass{article}\\begin{document}\\input{model}\\end{document}");
    expect(exec("pdflatex", ["-interaction=nonstopmode", "-draftmode", "main.tex"]).status).toBe(0);
  });

  it.skipIf(lacks("python3:numpy"))("in Python, also as pySEOBNR and ParSpec take it", async () => {
    const { exec } = await exported("python", "model.py");
    const script = `from model import *
p = parspec(f_coeff=[0.37, 0.13, 0.07, 0.05], degree=3)
def total(terms, changes, gamma): return sum(0.3**k * c * (1 + gamma * d) for k, (c, d) in enumerate(zip(p[terms], p[changes])))
print(${calls}, domega_dict(0.3, 2)["2,2"] / 2, dtau_dict(0.3, 2)["2,2"] / 2,
    total("f_coeff", "dw_vec", 1) - total("f_coeff", "dw_vec", 0),
    total("tau_coeff", "dt_vec", 1) / total("tau_coeff", "dt_vec", 0) - 1, -1 / total("tau_coeff", "dt_vec", 0))`;
    const expected = [...exact, exact[2], exact[3], exact[0], exact[3], expect.closeTo(kerr[1], 5)];
    expect(numbersIn(exec(PYTHON, ["-c", script]))).toEqual(expected);
  });
});

it("fits a mode at full coupling, against Schwarzschild's at the same mass", async () => {
  const { ok, exec } = folder();
  ok("fit edgb --mode l=2,parity=axial --vary alpha=0:0.02 --out model.cjs");
  const script = 'with (require("./model.cjs")) console.log(omega_real(0.013), domega(0.013), dtau(0.013))';
  const options = { set: { alpha: 0.013 }, parity: "axial", count: 1 } as const;
  const {
    solution,
    modes: [{ real, imaginary }],
  } = await modes(await loadTheory("edgb"), options);
  const { mass } = solution.outputs;
  const exact = [real, (mass * real) / 0.373671684418 - 1, -0.088962315689 / (mass * imaginary) - 1];
  expect(numbersIn(exec(process.execPath, ["-e", script]))).toEqual(
    exact.map((value) => expect.closeTo(value, 5)),
  );
});

it("fits the holes of a theory that has only a series, and says so", async () => {
  const { warned, exec } = folder();
  const { stderr } = warned("fit cubic-gravity --vary lambda=0:0.001 --out model.cjs");
  expect(stderr).toMatch(/the sum of a series in lambda to degree 2/);
  const script = 'with (require("./model.cjs")) console.log(mass(0.0007), f(0.5, 0.0007))';
  const sum = (await series(await loadTheory("cubic-gravity"), { in: "lambda", degree: 2 })).at(0.0007);
  const exact = [1 / 2 + (5 / 2) * 0.0007, sum.evaluate("f", 0.5)];
  expect(numbersIn(exec(process.execPath, ["-e", script]))).toEqual([
    expect.closeTo(exact[0], 4),
    expect.closeTo(exact[1], 9),
  ]);
});

it.each([
  ["cubic-gravity --mode l=2 --vary lambda=0:1", /only a series: add --in lambda/],
  ["edgb --mode l=2 --in alpha --vary alpha=0:0.01", /alpha can't be varied too/],
  ["edgb --mode l=1 --vary alpha=0:0.01", /the metric has no mode at l = 1/],
])("refuses fit %s", (line, message) => {
  expect(folder().run(`fit ${line}`).stderr).toMatch(message);
});
