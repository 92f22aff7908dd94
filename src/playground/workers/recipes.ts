/** The command and the Python that give what the page shows. */
import type { Description } from "../../studies/description/description.js";
import { wordsOf } from "../../studies/description/option-text.js";
import { SOLVING } from "../../studies/description/shared-options.js";
import type { Findings } from "../protocol.js";

export interface Recipe {
  study: Description;
  /** A name of the catalogue, or a file. */
  theory: string;
  options: Record<string, unknown>;
  stem: string;
  /** Whether the result is a picture, and has no file of its own to draw from. */
  isPicture: boolean;
  hasFigure: boolean;
}

const quoted = (word: string): string =>
  /^[\w.:=,/+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

function commandOf({ study, theory, options, stem, isPicture, hasFigure }: Recipe): string {
  const flags = wordsOf({ ...study.options, ...SOLVING }, options);
  const lines = [
    [study.name, theory, ...flags, "--out", `${stem}.${isPicture ? "png" : "json"}`],
    ...(hasFigure ? [["plot", `${stem}.json`, "--out", `${stem}.svg`]] : []),
  ];
  return lines.map((words) => ["bhforge", ...words.map(quoted)].join(" ")).join("\n");
}

function pythonValue(value: unknown): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if ("from" in value && "to" in value) return `(${Object.values(value).join(", ")})`;
  return `{${Object.entries(value)
    .map(([key, each]) => `${JSON.stringify(key)}: ${pythonValue(each)}`)
    .join(", ")}}`;
}

function pythonOf({ study, theory, options, stem, isPicture, hasFigure }: Recipe): string {
  const keywords = Object.entries(options)
    .filter(([, value]) => value !== undefined && pythonValue(value) !== "{}")
    .map(
      ([key, value]) =>
        `${key === "in" ? "parameter" : key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`)}=${pythonValue(value)}`,
    );
  return [
    "import bhforge",
    `result = bhforge.${study.name}(${[JSON.stringify(theory), ...keywords].join(", ")})`,
    `result.save("${stem}.${isPicture ? "png" : "json"}")`,
    ...(hasFigure ? [`result.plot().save("${stem}.svg")`] : []),
  ].join("\n");
}

export const recipesOf = (recipe: Recipe): Findings["recipes"] => [
  { language: "Command", text: commandOf(recipe) },
  { language: "Python", text: pythonOf(recipe) },
];
