import type { Host } from "../../core/host.js";
import { roughly, supportedDigits } from "../../results/digits.js";
import { fitAsCode, type Language } from "../../results/exports/export-fit.js";
import { languageOfFile } from "../../results/exports/languages.js";
import { settingsLine } from "../../results/text.js";
import type { Output, Task, View, WrittenFile } from "../description/description.js";
import { fit, type Fit, type FitOptions } from "./fit.js";
import { chebyshevSum, shapeOf } from "./series.js";

type Exporting = Output & { export?: Language };

export function run({ theory, options, progress, journal }: Task<FitOptions>): Fit {
  let count = 0;
  return fit(theory, { ...options, journal, onPoint: () => progress.count(++count, undefined, "solutions") });
}

export function view({ vary, ansatz, fields, errors, error, derivativeError, outputs, notes }: Fit): View {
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
    (end) => `at ${settingsLine(Object.fromEntries(vary.map((range) => [range.name, range[end]])))}`,
  );
  return {
    tables: [
      { caption: "terms", rows: orders },
      {
        caption: "the model against solutions that were not fitted",
        header: ["", "error", ...corners],
        rows,
      },
    ],
    remarks: [
      `the fields are good to ${roughly(error)}, and their first derivatives to ${roughly(derivativeError ?? NaN)}`,
    ],
    warnings: notes.map((note) => `warning: ${note}`),
  };
}

export async function files(result: Fit, options: Exporting, host: Host): Promise<WrittenFile[] | undefined> {
  const { out, export: language = languageOfFile(out) } = options;
  if (language === undefined) return undefined;
  const content = await fitAsCode(host, result, language, { isCommonJs: out?.endsWith(".cjs") });
  return [{ path: out, content }];
}
