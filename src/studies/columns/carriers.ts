/** Every study that can be carried as columns, by the name that a request gives. */
import { InputError } from "../../../contract/input-error.js";
import { STUDIES } from "../description/all.js";
import { checkedSettings } from "../description/check-options.js";
import type { Description, Found } from "../description/description.js";
import { optionsFor, type Range } from "../description/options.js";
import { perform, requireSuited } from "../description/perform.js";
import { cellsOf, rowsOf, type Entries } from "../description/shape.js";
import { SOLVING } from "../description/shared-options.js";
import type { Carrier, Cell } from "./columns.js";

const isSingle = (value: unknown): boolean =>
  Array.isArray(value) ? value.length === 1 : (value as Range).from === (value as Range).to;

/** The numbers and verdicts among a study's findings and in its one row, with names such as `lensAngle`. */
const findingsCarrier =
  (study: Description, findings: Entries): Carrier =>
  (theory, settings) => {
    const known = { ...optionsFor("serve", study.options), tol: SOLVING.tol };
    const options = checkedSettings(`setting of ${study.name}`, known, settings);
    requireSuited(study, theory, options);
    const several = Object.entries(options).find(([, value]) => !isSingle(value));
    if (several) throw new InputError(`a column of ${study.name} has one value of ${several[0]}`);
    const { row } = rowsOf(findings);
    const numbersOf = (result?: Found): [string, unknown, string][] => {
      const { rows } = rowsOf(findings, result);
      return [
        ...cellsOf(row, rows.length === 1 ? rows[0] : undefined, study.name),
        ...cellsOf(findings, result, study.name),
      ].filter(([, , kind]) => kind === "number" || kind === "boolean");
    };
    const names = numbersOf().map(([name]) => name);
    const isFirst = (_: unknown, i: number): boolean => names.indexOf(names[i]) === i;
    return {
      names: names.filter(isFirst),
      async read(solution) {
        const result = (await perform(study, solution, options)) as Found;
        const { length } = rowsOf(findings, result).rows;
        const crowd = length > 1 ? [`${study.name} has ${length} rows here, and columns hold one`] : [];
        const cells = numbersOf(result).map(([, cell]) => (cell ?? null) as Cell);
        return { cells: cells.filter(isFirst), notes: [...result.notes, ...crowd] };
      },
    };
  };

export const CARRIERS: Record<string, () => Promise<Carrier>> = Object.fromEntries(
  STUDIES.flatMap((study) => {
    const { name, columns, findings, of } = study;
    if (columns) return Object.entries(columns).map(([key, { load }]) => [key, load]);
    return findings && of === "solution" ? [[name, async () => findingsCarrier(study, findings)]] : [];
  }),
);
