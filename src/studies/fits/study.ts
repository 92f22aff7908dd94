import { study } from "../description/library.js";
import { CALLBACK } from "../description/shared-options.js";

export const fit = study({
  name: "fit",
  summary: "fit a closed-form model to a family of black holes",
  example: "edgb --vary alpha=0.0001:0.013 --export python --out edgb.py",
  of: "theory",
  options: {
    vary: { kind: "ranges", isRequired: true, help: "a parameter of the model, once or twice" },
    mode: {
      kind: "settings",
      placeholder: "l=2,m=2,parity=polar",
      help: "fit this quasinormal mode in the place of the black holes",
      options: {
        l: { kind: "whole", least: 0, most: 200, default: 2, help: "its degree" },
        m: { kind: "whole", help: "its order" },
        parity: { kind: "choice", choices: ["polar", "axial"], default: "polar", help: "its parity" },
        n: { kind: "whole", least: 0, most: 30, default: 0, help: "its overtone" },
        ledBy: { kind: "text", help: "the field that leads it, if not the metric" },
      },
    },
    in: { kind: "parameter", help: "fit the mode's shift in this coupling, or the holes' series in it" },
    degree: {
      kind: "whole",
      noun: "the degree",
      least: 1,
      most: 16,
      help: "the highest power of the holes' series (default: 2)",
    },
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
  refusal: ({ spacetime, kernel }, { mode, degree, in: coupling }) => {
    if (degree !== undefined && mode)
      return "a shift is fitted at its first power that isn't zero, and takes no degree";
    if (degree !== undefined && coupling === undefined && !kernel.higherOrder)
      return "a degree belongs to a series: name its parameter with --in";
    if (mode && coupling === undefined && kernel.higherOrder)
      return `the modes of this theory have only a series: add --in ${kernel.higherOrder.couplings[0]}`;
    if (kernel.given && !mode) return "a given metric is already a formula. Use `bhforge sweep`";
    if (kernel.ansatz || (mode && spacetime !== null)) return undefined;
    const cause =
      spacetime === null
        ? "only black holes can be fitted, and this is a plain problem"
        : `black holes on the ${spacetime} spacetime can't be fitted: its file declares no functions to export`;
    return `${cause}. Use \`bhforge sweep\``;
  },
  out: "write the export, or else save the fit",
  load: () => import("./run.js"),
});
