import type { Host } from "../../core/theory.js";
import type { Solution } from "../../core/solver/solution.js";
import { roughly, supportedDigits } from "../../results/digits.js";
import { fitAsCode, type Language } from "../../results/exports/export-fit.js";
import { unitsOf } from "../../results/exports/mode-export.js";
import { languageOfFile } from "../../results/exports/languages.js";
import { settingsLine } from "../../results/text.js";
import type { Output, Task, View, WrittenFile } from "../description/description.js";
import { fit, type Fit } from "./fit.js";
import type { ModeFitOptions } from "./mode-fit.js";
import type { SeriesFitOptions } from "./series-fit.js";
import { chebyshevSum, shapeOf } from "./series.js";

type Exporting = Output & { export?: Language };

type Options = SeriesFitOptions & Partial<Pick<ModeFitOptions, "mode">>;

export async function run({ theory, options, progress, journal }: Task<Options>): Promise<Fit> {
  let count = 0;
  const { mode } = options;
  if (mode) {
    const { modeFit } = await import("./mode-fit.js");
    return modeFit(theory, {
      ...options,
      mode,
      journal,
      onMode: () => progress.count(++count, undefined, "modes"),
    });
  }
  const onPoint = (solution: Solution): void => {
    progress.count(++count, undefined, "solutions");
    options.onPoint?.(solution);
  };
  if (options.in === undefined && !theory.kernel.higherOrder)
    return fit(theory, { ...options, journal, onPoint });
  return (await import("./series-fit.js")).seriesFit(theory, { ...options, onPoint });
}

export function view(result: Fit): View {
  const { vary, ansatz, fields, mode, errors, error, derivativeError, outputs, notes } = result;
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
  const header = ["", "error", ...corners];
  const warnings = notes.map((note) => `warning: ${note}`);
  if (mode) {
    const tables = [{ caption: "the model against modes that were not fitted", header, rows }];
    const accuracy = `The modes themselves are good to ${roughly(mode.errorEstimate)}.`;
    return { tables, remarks: [ansatz.legend, unitsOf(result), accuracy], warnings };
  }
  return {
    tables: [
      { caption: "terms", rows: orders },
      {
        caption: "the model against solutions that were not fitted",
        header,
        rows,
      },
    ],
    remarks: [
      `the fields are good to ${roughly(error)}, and their first derivatives to ${roughly(derivativeError ?? NaN)}`,
    ],
    warnings,
  };
}

export async function files(result: Fit, options: Exporting, host: Host): Promise<WrittenFile[] | undefined> {
  const { out, export: language = languageOfFile(out) } = options;
  if (language === undefined) return undefined;
  const content = await fitAsCode(host, result, language, { isCommonJs: out?.endsWith(".cjs") });
  return [{ path: out, content }];
}
