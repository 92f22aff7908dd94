import { dataOf, type SolutionData } from "../../../core/solution-data.js";
import type { Solution } from "../../../core/solver/solution.js";
import type { TheoryText } from "../../../core/theory.js";
import type { Codec } from "../codec.js";

export const solution: Codec<Solution, SolutionData & { theory: TheoryText }> = {
  entries: (schemas) => schemas.solution.entries,
  encode: (result) => ({ ...dataOf(result), theory: result.theory.text }),
  decode(data, opening) {
    const own: SolutionData & { theory?: TheoryText } = { ...data };
    delete own.theory;
    return opening.solution(own);
  },
};
