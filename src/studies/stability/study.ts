import { study } from "../description/library.js";
import { COUNTS, SECTOR, VERDICT } from "../modes/study.js";
import { COUNTED_DEGREES, stabilityRefusal } from "./scope.js";

export const stability = study({
  name: "stability",
  summary: "tell whether a static black hole is stable, for every l",
  example: "scalarized-gb --set alpha=0.2",
  of: "solution",
  options: {
    l: {
      kind: "whole",
      placeholder: "degree",
      ...COUNTED_DEGREES,
      help: "the highest degree whose growing modes are counted; short waves stand for the rest",
    },
  },
  refusal: stabilityRefusal,
  findings: { ...VERDICT, sectors: [{ ...SECTOR, ...VERDICT, "counted?": COUNTS }], shortWaves: VERDICT },
  columns: { stability: { example: "l=4", load: async () => (await import("./column.js")).stabilityColumn } },
  load: () => import("./run.js"),
});
