import { describe, expect, test } from "vitest";
import { latexWord } from "../../contract/latex.js";
import { exportFit, fit, load, loadTheory, save, solve } from "../../src/index.js";
import { SYNTAXES } from "../../src/results/exports/languages.js";
import { folder } from "../support/command.js";
import { kerrNewman } from "../support/kerr-newman.js";
import { KINETIC, MAXWELL, theoryOf } from "../support/theories.js";
import { lacks, PYTHON } from "../support/tools.js";
import { wolfram } from "../support/wolfram.js";

const slope = (f, at) => (f(at + 1e-5) - f(at - 1e-5)) / 2e-5;
const once = (make) => {
  let made;
  return () => (made ??= make());
};

/** Each case has a fit, and calls of its functions with their closed forms, or else with a solution's values. */
const CASES = {
  "Reissner-Nordström, though every name is a keyword somewhere": once(async () => {
    const text = `# */ *) \\end """; spacetime static; scalar class; ${MAXWELL.replaceAll(/\bq\b/g, "lambda")}`;
    const action = `action R - F_{a b} * F^{a b} - ${KINETIC.replaceAll("psi", "class")}`;
    const theory = await theoryOf(`${text}; ${action}`, { name: "*/ *) \n\\input" });
    const [x, q] = [0.3, 0.45];
    const r = (x) => q * q + (1 - q * q) / (1 - x * x);
    const f = (x) => (1 - 1 / r(x)) * (1 - (q * q) / r(x));
    const m = (x) => ((4 * r(x) * (1 - x)) / ((1 - q * q) * (1 + x))) ** 2;
    const exact = { f, m, A: (x) => q - q / r(x), classOf: () => 0 };
    const calls = Object.entries(exact).flatMap(([name, g]) => [
      [name, [x, q], g(x)],
      [`${name}_dx`, [x, q], slope(g, x)],
    ]);
    calls.push(["rhoH", [q], (1 - q * q) / 4], ["mass", [q], (1 + q * q) / 2], ["mass", [0], 1 / 2]);
    return { fitted: fit(theory, { vary: { lambda: { from: -0.5, to: 0.6 } } }), calls };
  }),
  "Kerr-Newman, in its charge and spin": once(async () => {
    const theory = await loadTheory("kerr-newman", { spacetime: "rotating" });
    const [x, theta, q, chi] = [0.3, 2.1, 0.21, 0.33];
    const { components, radiusAt } = kerrNewman(chi, q);
    const names = ["g_tt", "g_tphi", "g_xx", "g_thetatheta", "g_phiphi"];
    const exact = names.map((name, i) => [name, (x, theta) => components(x, theta)[i]]);
    exact.push([
      "A_phi",
      (x, theta) => (q * chi * radiusAt(x) * Math.sin(theta) ** 2) / components(x, theta)[3],
    ]);
    const calls = exact.flatMap(([name, g]) => [
      [name, [x, theta, q, chi], g(x, theta)],
      [`${name}_dx`, [x, theta, q, chi], slope((at) => g(at, theta), x)],
      [`${name}_dtheta`, [x, theta, q, chi], slope((at) => g(x, at), theta)],
    ]);
    calls.push(
      ["g_tt", [x, 1, q, 0.3], kerrNewman(0.3, q).components(x, 1)[0]],
      ["angularMomentum", [q, chi], chi],
    );
    const vary = { q: { from: 0.2, to: 0.25 }, chi: { from: 0.35, to: 0.3 } };
    return { fitted: fit(theory, { vary, fix: { mass: 1 }, tol: 1e-7 }), calls };
  }),
  "an axion, which changes sign across the equator": once(async () => {
    const axion = "scalar k with odd parity; dual = epsilon^{a b c d} * F_{a b} * F_{c d}";
    const action = `action R - F_{a b} * F^{a b} - ${KINETIC.replaceAll("psi", "k")} + k * dual`;
    const theory = await theoryOf(`spacetime rotating; ${MAXWELL}; ${axion}; ${action}`);
    const fitted = fit(theory, { vary: { chi: { from: -0.4, to: -0.3 } }, tol: 1e-7 });
    const [x, theta, chi] = [0.3, 2.5, -0.33];
    const hole = solve(theory, { set: { chi } });
    const k = (x, theta) => hole.evaluate("k", x, { theta });
    expect(Math.abs(k(x, theta))).toBeGreaterThan(1e-3);
    const calls = [
      ["k", [x, theta, chi], k(x, theta)],
      ["k", [x, Math.PI - theta, chi], -k(x, theta)],
      ["k_dx", [x, theta, chi], slope((at) => k(at, theta), x)],
      ["k_dtheta", [x, theta, chi], slope((at) => k(x, at), theta)],
    ];
    return { fitted, calls };
  }),
};

const asCode = (calls) => calls.map(([name, values]) => `${name}(${values.join(", ")})`).join(", ");
const numbersIn = ({ stdout, stderr }) => (expect(stderr).toBe(""), stdout.trim().split(" ").map(Number));
const expectValues = (values, calls) =>
  expect(values).toEqual(calls.map(([, , exact]) => expect.closeTo(exact, 5)));

describe.each(Object.keys(CASES))("%s", (title) => {
  const exported = async (language, file, options) => {
    const { fitted, calls } = await CASES[title]();
    const code = await exportFit(fitted, language, options);
    return { ...folder({ [file]: code }), code, calls, fitted };
  };

  test("in JavaScript", async () => {
    const { exec, calls } = await exported("javascript", "model.cjs", { isCommonJs: true });
    const script = `with (require("./model.cjs")) console.log(${asCode(calls)})`;
    expectValues(numbersIn(exec(process.execPath, ["-e", script])), calls);
  });

  test.skipIf(lacks("python3:numpy"))("in Python, on numbers and on arrays", async () => {
    const { exec, calls } = await exported("python", "model.py");
    const run = (script) => exec(PYTHON, ["-c", `from model import *; import numpy; print(${script})`]);
    expectValues(numbersIn(run(asCode(calls))), calls);
    const [name, values] = calls[1];
    const arrays = values.map((value, i) => (i < values.length / 2 ? `numpy.array([0.7, ${value}])` : value));
    expectValues(numbersIn(run(`${name}(${arrays})[1]`)), [calls[1]]);
    expect(run(`${name}(${values.with(-1, 5)})`).stderr).toMatch(/ValueError: the fit holds/);
  });

  test.skipIf(lacks("gcc"))("in C, which gives NaN outside the range", async () => {
    const { exec, write, calls, code } = await exported("c", "model.c");
    const [name, values] = calls[0];
    const body = `printf("${"%.17g ".repeat(calls.length)}", ${asCode(calls)}); return !isnan(${name}(${values.with(-1, 5)}));`;
    write("main.c", `#include <stdio.h>\n#include <math.h>\n#include "model.c"\nint main(void) { ${body} }`);
    const flags = [
      "-std=c99",
      "-pedantic",
      "-Wall",
      "-Wextra",
      "-Werror",
      ...(code.includes("-lm") ? ["-lm"] : []),
    ];
    expect(exec("gcc", ["-o", "main", "main.c", ...flags]).stderr).toBe("");
    const result = exec("./main", []);
    expectValues(numbersIn(result), calls);
    expect(result.status).toBe(0);
  });

  test("in Mathematica, where another fit leaves it alone", async () => {
    const { code, calls } = await exported("mathematica", "model.m");
    const other = fit(await loadTheory("schwarzschild"), { vary: { rh: { from: 2, to: 3 } } });
    const { run, globalNames } = wolfram();
    const callsIn = (context) =>
      `{${calls.map(([name, values]) => `${context}${name.replace("_d", "D").replace("_", "")}[${values}]`)}}`;
    run(code);
    expectValues(run(callsIn("")), calls);
    run(await exportFit(other, "mathematica"));
    expectValues(run(callsIn(/BeginPackage\["(.*)"\]/.exec(code)[1])), calls);
    expect(run("mass[2.5]")).toBeCloseTo(1.25, 12);
    expect(globalNames()).toEqual([]);
  });

  test.skipIf(lacks("pdflatex"))("in LaTeX, which fits the page and has every coefficient", async () => {
    const { exec, write, read, code, fitted } = await exported("latex", "model.tex");
    write("main.tex", "\\documentclass{article}\\begin{document}\\input{model}\\end{document}");
    expect(exec("pdflatex", ["-interaction=nonstopmode", "-draftmode", "main.tex"]).status).toBe(0);
    expect(read("main.log")).not.toMatch(/Overfull|too large/);
    expect(code).toMatch(/\\item \$\\partial_\{x\}(f|g_\{tt\}) = .*\\partial_\{x\}n/);
    const cells = [...code.matchAll(/& \$(-?[\d.]+)(?:\{\\times\}10\^\{(-?\d+)\})?\$/g)];
    const terms = fitted.fields.flatMap(({ coefficients }) => coefficients.flat(3)).filter(Boolean);
    expect(cells.map(([, digits, power = 0]) => Number(`${digits}e${power}`)).sort()).toEqual(terms.sort());
  });
});

test("the code says what is held, and not what is solved for", async () => {
  const fitted = fit(await loadTheory("edgb"), { vary: { alpha: { from: 0, to: 0.01 } }, fix: { mass: 2 } });
  expect(await exportFit(fitted, "python")).toMatch(
    /^# Black holes of edgb, with mass = 2, beta = 1, gamma = 1, fitted/,
  );
});

test.skipIf(lacks("gcc"))(
  "C can be included in two files, or twice in one, or be compiled by itself",
  async () => {
    const { fitted } = await Object.values(CASES)[0]();
    const { exec } = folder({
      "fit.h": await exportFit(fitted, "c"),
      "main.c": 'double other(void);\n#include "fit.h"\nint main(void) { return other() != mass(0.3); }',
      "included.c": '#include "fit.h"\n#include "fit.h"\ndouble other(void) { return mass(0.3); }',
      "declared.c": "double mass(double);\ndouble other(void) { return mass(0.3); }",
    });
    for (const files of [["included.c"], ["declared.c", "-x", "c", "fit.h"]]) {
      expect(exec("gcc", ["-Wall", "-Wextra", "-o", "main", "main.c", ...files, "-lm"]).stderr).toBe("");
      expect(exec("./main", []).status).toBe(0);
    }
  },
);

test("Greek letters are Greek in LaTeX, capitals too", () => {
  const written = {
    Lambda: "\\Lambda",
    Rho: "\\mathrm{P}",
    Deltax: "{\\Delta x}",
    rhoH: "{\\rho H}",
    pin: "\\mathrm{pin}",
  };
  expect(Object.keys(written).map(latexWord)).toEqual(Object.values(written));
  expect(SYNTAXES.latex.symbol("Omega_Phi")).toBe("\\Omega _{\\Phi }");
});

test("Mathematica keeps the released name of a capital", async () => {
  const { fitted } = await Object.values(CASES)[0]();
  const { run } = wolfram();
  run(await exportFit(fitted, "mathematica"));
  expect(run("theA[1, 0.45]")).toBeCloseTo(0.45, 9);
});

test.skipIf(lacks("pdflatex"))("the equations of rotating EdGB fit the page too", () => {
  const { ok, exec, write, read } = folder();
  const body = ok("show edgb --spacetime rotating --latex");
  write("main.tex", `\\documentclass{article}\\usepackage{amsmath}\\begin{document}\n${body}\\end{document}`);
  expect(exec("pdflatex", ["-interaction=nonstopmode", "-draftmode", "main.tex"]).status).toBe(0);
  expect(body).toContain("\\psi_{,x\\theta}");
  expect(read("main.log")).not.toMatch(/Overfull/);
});

test.each([
  ["a formula that is code", (fitted) => (fitted.ansatz.functions[0].value = ["process.exit()"])],
  ["a field that isn't there", (fitted) => (fitted.ansatz.functions[0].value = ["u9"])],
  ["a coefficient that is text", (fitted) => (fitted.fields[0].coefficients = [["1; evil()"]])],
])("a saved fit with %s is refused, whatever its checksum", async (_, spoil) => {
  const fitted = structuredClone((await Object.values(CASES)[0]()).fitted);
  spoil(fitted);
  const { path } = folder();
  save(path("fit.json"), fitted);
  await expect(load(path("fit.json"))).rejects.toThrow(/damaged/);
});

test("a file's ending chooses the language, unless one is named", () => {
  const { ok, read } = folder();
  const command = "fit reissner-nordstrom --vary q=0:0.1 --tol 1e-4 --out";
  ok(`${command} fit.json`);
  ok(`${command} direct.py`);
  ok("export fit.json --out saved.C");
  ok("export fit.json --language python --out named.m");
  expect(read("direct.py")).toContain("def mass(");
  expect(read("saved.C")).toContain("double mass(");
  expect(read("named.m")).toBe(read("direct.py"));
});
