/** `--carry stability`: the verdict as a column of a sweep or a branch. */
import { InputError } from "../../../contract/input-error.js";
import type { Carrier } from "../columns/columns.js";
import { requireKnown } from "../modes/columns.js";
import { methodFor } from "../modes/method.js";
import { wholeNumber } from "../modes/sectors.js";
import { DEFAULT_TOLERANCE } from "../search/problem.js";
import { COUNTED_DEGREES, stabilityRefusal } from "./scope.js";
import { stabilityOf } from "./stability.js";

export const stabilityColumn: Carrier = async (theory, settings) => {
  requireKnown("stability", settings, ["l"]);
  const refusal = stabilityRefusal(theory);
  if (refusal) throw new InputError(refusal);
  const l = wholeNumber(
    "l",
    settings.l ?? COUNTED_DEGREES.default,
    COUNTED_DEGREES.least,
    COUNTED_DEGREES.most,
  );
  const finders = await methodFor(theory).finders(theory);
  return {
    names: ["stable"],
    async read(solution) {
      const { stable, reason } = await stabilityOf(finders, solution, {
        l,
        tolerance: DEFAULT_TOLERANCE,
        isBrief: true,
      });
      return {
        cells: [stable],
        notes: reason ? [`${stable === null ? "stability can't be told" : "unstable"}: ${reason}`] : [],
      };
    },
  };
};
