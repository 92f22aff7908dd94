import { study } from "../description/library.js";
import { CALLBACK } from "../description/shared-options.js";

export const fit = study({
  name: "fit",
  summary: "fit a closed-form model to a family of black holes",
  example: "edgb --vary alpha=0.0001:0.013 --export python --out edgb.py",
  of: "theory",
  options: {
    vary: { kind: "ranges", isRequired: true, help: "a parameter of the model, once or twice" },
    export: {
      kind: "choice",
      only: "command",
      noun: "the language",
      placeholder: "language",
      choices: ["javascript", "python", "c", "mathematica", "latex"],
      help: "write the model as code",
    },
    onPoint: CALLBACK,
  },
  refusal: ({ spacetime, kernel }) => {
    if (kernel.ansatz) return undefined;
    const cause =
      spacetime === null
        ? "only black holes can be fitted, and this is a plain problem"
        : `black holes on the ${spacetime} spacetime can't be fitted: its file declares no functions to export`;
    return `${cause}. Use \`bhforge sweep\``;
  },
  out: "write the export, or else save the fit",
  load: () => import("./run.js"),
});
