import { unknownName } from "../../../contract/input-error.js";
import { save, serialised } from "../../results/saved/saved.js";
import { requireWritable } from "../../hosts/node/write.js";
import { exportFit, LANGUAGES, type Language } from "../../results/exports/export-fit.js";
import { fit, type Fit } from "../../studies/fits/fit.js";
import { chebyshevSum } from "../../studies/fits/model.js";
import { DEFAULT_TOLERANCE } from "../../core/solver/problem.js";
import { loadTheory } from "../../hosts/theories/theory.js";
import { intervalsOf, solveOptionsOf, type SolvingFlags } from "../options.js";
import { roughly, supportedDigits } from "../../results/digits.js";
import { table } from "../tables.js";
import { deliver, print, printJson, warn } from "../terminal.js";

function summary({ parameter, from, to, fields, errors, error, outputs }: Fit): string {
  const orders = fields.map(({ name, coefficients }) => [
    name,
    `${coefficients.length} in x²`,
    `${coefficients[0].length} in ${parameter}`,
  ]);
  const rows = Object.entries(errors).map(([name, size]) => {
    const ends = Object.hasOwn(outputs, name)
      ? [-1, 1].map((s) => supportedDigits(chebyshevSum(outputs[name], s), size))
      : [];
    return [name, roughly(size), ...ends];
  });
  const header = ["", "error", `at ${parameter} = ${from}`, `at ${to}`];
  return `terms\n${table(orders)}\nthe model against solutions that were not fitted\n${table([header, ...rows])}\nthe fields are good to ${roughly(error)}\n`;
}

export async function run(
  name: string,
  flags: SolvingFlags & { vary: string[]; export?: Language },
): Promise<void> {
  const { out, json, export: language } = flags;
  const options = { ...solveOptionsOf(flags), vary: intervalsOf(flags.vary) };
  if (language !== undefined && !LANGUAGES.includes(language))
    throw unknownName("language", language, LANGUAGES);
  if (out !== undefined) requireWritable(out);
  const result = fit(await loadTheory(name, flags), options);
  if (result.error > 100 * (options.tol ?? DEFAULT_TOLERANCE))
    warn(
      `warning: the fit is good to ${roughly(result.error)} only. Keep further from where the branch ends or bifurcates.`,
    );
  if (language === undefined) {
    if (out !== undefined) save(out, result);
  } else {
    const code = await exportFit(result, language, { isCommonJs: out?.endsWith(".cjs") });
    if (out === undefined && json) return printJson({ ...JSON.parse(serialised(result)), code });
    deliver(out, code);
    if (out === undefined) return;
  }
  print(json ? serialised(result) : summary(result));
}
