import { expect, test } from "vitest";
import { exportFit, fit, loadTheory, solve } from "../../src/index.js";
import { folder } from "../support/command.js";
import { rows } from "../support/static-reference.json";
import { KINETIC, MAXWELL, theoryOf } from "../support/theories.js";

const moduleOf = async (fitted) =>
  import(`data:text/javascript,${encodeURIComponent(await exportFit(fitted, "javascript"))}`);

test.each([
  ["sgb-linear", 0.013, 1e-9],
  ["edgb", 0.013, 1e-9],
  ["sgb-linear", 0.9 / Math.sqrt(192), 1e-6],
  ["edgb", 0.9 * 0.042907007, 1e-6],
])("the fit of %s up to α = %f is good to %f, as it says", async (name, to, limit) => {
  const theory = await loadTheory(name);
  const fitted = fit(theory, { vary: { alpha: { from: 0.0001, to } } });
  const model = await moduleOf(fitted);
  expect(fitted.error).toBeLessThan(limit);
  for (const { parameters, outputs } of rows.filter(
    (row) => row.theory === name && row.parameters.alpha <= to,
  )) {
    const { alpha } = parameters;
    for (const output of ["mass", "iscoRadius", "lightRingRadius"])
      expect(Math.abs(model[output](alpha) - outputs[output])).toBeLessThan(limit);
    const solution = solve(theory, { set: parameters, tol: 1e-11 });
    for (const field of ["f", "m", "psi"])
      for (const x of [0, 0.123, 0.77, 1])
        expect(Math.abs(model[field](x, alpha) - solution.evaluate(field, x))).toBeLessThan(
          10 * fitted.error,
        );
  }
  expect([model.f(0, to), model.f(1, to), model.m(1, to), model.psi(1, to)]).toEqual([0, 1, 1, 0]);
  expect(() => model.f(0.5, 1.1 * to)).toThrow(RangeError);
});

test("the exports run, and give Reissner-Nordström, though every name is a keyword somewhere", async () => {
  const text = `# */ *) \\end """; spacetime static; scalar class; ${MAXWELL.replaceAll(/\bq\b/g, "lambda")}`;
  const theory = await theoryOf(
    `${text}; action R - F_{a b} * F^{a b} - ${KINETIC.replaceAll("psi", "class")}`,
    { name: "*/ *) \n\\input" },
  );
  const fitted = fit(theory, { vary: { lambda: { from: -0.5, to: 0.6 } } });
  const { write, exec } = folder();
  for (const [language, file] of [
    ["javascript", "model.mjs"],
    ["python", "model.py"],
    ["c", "model.c"],
  ])
    write(file, await exportFit(fitted, language));
  const calls = ["f(0.3, 0.45)", "A(0.3, 0.45)", "rhoH(0.45)", "classOf(0.3, 0.45)"];
  write(
    "main.c",
    `#include <stdio.h>\n#include <math.h>\n#include "model.c"\nint main(void) { printf("${"%.17g ".repeat(4)}", ${calls}); }`,
  );
  expect(exec("gcc", ["-Wall", "-Werror", "-o", "main", "main.c"]).stderr).toBe("");
  const printed = [
    exec("./main", []),
    exec("python3", ["-c", `from model import *; print(${calls})`]),
    exec(process.execPath, [
      "--input-type=module",
      "-e",
      `import { f, A, rhoH, classOf } from "./model.mjs"; console.log(${calls})`,
    ]),
  ];
  const [x, q] = [0.3, 0.45];
  const r = q * q + (1 - q * q) / (1 - x * x);
  const exact = [(1 - 1 / r) * (1 - (q * q) / r), q - q / r, (1 - q * q) / 4, 0];
  for (const { stdout } of printed)
    expect(stdout.trim().split(" ").map(Number)).toEqual(exact.map((value) => expect.closeTo(value, 9)));

  const mathematica = await exportFit(fitted, "mathematica");
  expect(mathematica.split("(*")).toHaveLength(mathematica.split("*)").length);
  expect(mathematica.split("*)")[1]).not.toMatch(/\de[-+]\d/);
  expect(await exportFit(fitted, "latex")).not.toContain("\\input");
});
