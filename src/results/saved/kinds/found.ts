/** The file of any study that describes its findings: those, their notes, and the whole solution. */
import { dataOf, type SolutionData } from "../../../core/solution-data.js";
import type { TheoryText } from "../../../core/theory.js";
import type { Description, Found } from "../../../studies/description/description.js";
import { foundOf } from "../../../studies/description/found.js";
import { entriesOf, misfitOf } from "../../../studies/description/shape.js";
import type { Codec } from "../codec.js";

export const foundCodec = (
  study: Description,
): Codec<Found, { solution: SolutionData; theory: TheoryText }> => ({
  entries: ({ v, notes, solution }) => ({
    solution,
    ...Object.fromEntries(entriesOf(study.findings ?? {}).map(({ name }) => [name, v.optional(v.unknown())])),
    notes,
  }),
  encode: (result) => ({ ...result.toJSON(), solution: dataOf(result.solution), theory: result.theory.text }),
  async decode(data, opening) {
    const findings = Object.fromEntries(
      Object.entries(data).filter(([key]) => key !== "solution" && key !== "theory"),
    );
    const misfit = misfitOf(study.findings ?? {}, findings, study.name);
    if (misfit) throw opening.damaged(misfit);
    return foundOf(study, await opening.solution(data.solution), findings);
  },
});
