import { printable, unknownName } from "../../../contract/input-error.js";
import { host } from "../../hosts/node/host.js";
import { save } from "../../hosts/node/saved-files.js";
import { roughly, supportedDigits } from "../../results/digits.js";
import { fitAsCode, LANGUAGES, type Language } from "../../results/exports/export-fit.js";
import { languageOfFile } from "../../results/exports/languages.js";
import { serialised } from "../../results/saved/document.js";
import { fit, type Fit } from "../../studies/fits/fit.js";
import { chebyshevSum, shapeOf } from "../../studies/fits/series.js";
import { intervalsOf, solveOptionsOf, type SolvingFlags } from "../options.js";
import { theoryAndRestart } from "../solution-from-flags.js";
import { settingsLine, table } from "../tables.js";
import { deliver, print, printJson, warn } from "../terminal.js";

/** In milliseconds: a long fit says this often how far it is. */
const PROGRESS_INTERVAL = 10_000;

function summary({ vary, ansatz, fields, errors, error, derivativeError, outputs }: Fit): string {
  const variables = [
    ...ansatz.coordinates.map((name, i) => (i === 0 ? `${name}²` : name)),
    ...vary.map(({ name }) => name),
  ];
  const orders = fields.map(({ name, coefficients }) => [
    name,
    ...shapeOf(coefficients).map((count, i) => `${count} in ${variables[i]}`),
  ]);
  const rows = Object.entries(errors).map(([name, size]) => {
    const ends = Object.hasOwn(outputs, name) ? [-1, 1].map((s) => chebyshevSum(outputs[name], [s, s])) : [];
    return [
      name,
      roughly(size),
      ...ends.map((value) => supportedDigits(value, size / Math.max(1, Math.abs(value)))),
    ];
  });
  const corners = (["from", "to"] as const).map(
    (end) => `at ${settingsLine(vary.map((range) => [range.name, range[end]]))}`,
  );
  return [
    `terms\n${table(orders)}`,
    `the model against solutions that were not fitted\n${table([["", "error", ...corners], ...rows])}`,
    `the fields are good to ${roughly(error)}, and their first derivatives to ${roughly(derivativeError ?? NaN)}\n`,
  ].join("\n");
}

export async function run(
  name: string,
  flags: SolvingFlags & { vary: string[]; export?: Language },
): Promise<void> {
  const { out, json, export: language = languageOfFile(out) } = flags;
  const options = { ...solveOptionsOf(flags), vary: intervalsOf(flags.vary) };
  if (language !== undefined && !LANGUAGES.includes(language))
    throw unknownName("language", language, LANGUAGES);
  const [theory, restart] = await theoryAndRestart(name, flags);
  let [count, lastReport] = [0, Date.now()];
  const onPoint = (): void => {
    count++;
    if (Date.now() - lastReport < PROGRESS_INTERVAL) return;
    lastReport = Date.now();
    warn(`${count} solutions so far`);
  };
  const result = fit(theory, { ...options, restart, onPoint });
  for (const note of result.notes) warn(`warning: ${printable(note)}`);
  if (language === undefined) {
    if (out !== undefined) save(out, result);
  } else {
    const code = await fitAsCode(host, result, language, { isCommonJs: out?.endsWith(".cjs") });
    if (out === undefined && json) return printJson({ ...JSON.parse(serialised(result)), code });
    deliver(out, code);
    if (out === undefined) return;
  }
  print(json ? serialised(result) : summary(result));
}
