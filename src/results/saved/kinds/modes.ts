import { dataOf, type SolutionData } from "../../../core/solution-data.js";
import type { TheoryText } from "../../../core/theory.js";
import { modesOf, type Modes, type ModesReport } from "../../../studies/modes/result.js";
import type { Codec } from "../codec.js";

type Data = Omit<ModesReport, "solution"> & { solution: SolutionData; theory: TheoryText };

export const modes: Codec<Modes, Data> = {
  entries({ v, finite, whole, notes, solution }) {
    const sector = { l: whole(0, 1000), m: whole(-1000, 1000), parity: v.picklist(["polar", "axial"]) };
    const verdict = { stable: v.nullable(v.boolean()), reason: v.nullable(v.string()) };
    const mode = {
      ...sector,
      real: finite,
      imaginary: finite,
      errorEstimate: finite,
      ledBy: v.string(),
      hertz: v.optional(finite),
      dampingTime: v.optional(finite),
    };
    return {
      solution,
      ...verdict,
      modes: v.array(v.object(mode)),
      sectors: v.array(v.object({ ...sector, ...verdict, shortfall: v.nullable(v.string()) })),
      notes,
    };
  },
  encode: (result) => ({
    ...result.toJSON(),
    solution: dataOf(result.solution),
    theory: result.solution.theory.text,
  }),
  decode: async (data, opening) => modesOf(await opening.solution(data.solution), data),
};
