/** What was varied in a table, which a CSV file doesn't say. */
import { greekLetter } from "../../../contract/greek.js";
import { printable } from "../../../contract/input-error.js";
import { warn } from "../../../contract/warnings.js";
import { columnsIn, type Column } from "./csv-columns.js";
import { familyOnGrid, hairLabel, isVerdict, varies, type Family, type Row } from "./family.js";
import { hasNotation } from "./labels.js";

/** A spreadsheet may have rounded a grid's values to a few digits. */
const EVEN_SPACING = 1e-3;
/** What pandas, R and people call a column that numbers the rows. */
const INDEX =
  /^(unnamed\W*\d*|level_\d|index|idx|id|i|row|row.?(id|name|num(ber)?)s?|(lfd\W*)?n[or]\.?|n°|num(ber)?|#|x\.\d|\.{3}\d)$/i;

/** Gaps are whole numbers of steps, since rows may have been deleted. */
function isEvenlySpaced({ values }: Column): boolean {
  const sorted = [...new Set(values.filter(Number.isFinite))].sort((a, b) => a - b);
  const gaps = sorted.slice(1).map((value, i) => value - sorted[i]);
  const step = gaps.reduce((least, gap) => Math.min(least, gap), Infinity);
  const isFull = sorted[sorted.length - 1] - sorted[0] < 2 * gaps.length * step;
  return isFull && gaps.every((gap) => Math.abs(gap / step - Math.round(gap / step)) < EVEN_SPACING);
}

/**
 * The varied parameters are evenly spaced, or else come round again and again, as on any grid of two. Each tells apart
 * rows that the earlier ones don't. A solved one does none of this.
 */
function variedAmong(columns: Column[]): Column[] {
  const distinctRows = (chosen: Column[]): number =>
    new Set(columns[0].values.map((_, k) => chosen.map(({ values }) => values[k]).join())).size;
  const changing = columns.filter(({ values }) => varies(values));
  const varied: Column[] = [];
  const isRepeated = (column: Column): boolean =>
    2 * new Set(column.values.filter(Number.isFinite)).size <= column.values.length;
  for (const column of [...changing.filter(isEvenlySpaced), ...changing.filter(isRepeated)])
    if (distinctRows([...varied, column]) > distinctRows(varied)) varied.push(column);
  const isGrid = distinctRows(varied) === distinctRows(columns);
  return isGrid && varied.length > 0
    ? columns.filter((column) => varied.includes(column))
    : [changing[0] ?? columns[0]];
}

/** A parameter may run 1, 2, 3 as well, but is named by a symbol. Where that is all there is to go by, the user is told. */
function indicesAmong(path: string, columns: Column[], isXChosen: boolean): Column[] {
  const isWhole = ({ values }: Column): boolean =>
    values.every(Number.isInteger) && new Set(values).size === values.length;
  const counts = ({ values }: Column): boolean =>
    values.length > 1 && values.every((value, k) => value === k + Number(values[0] !== 0));
  const isSymbol = (name: string): boolean => hasNotation(name) || /^\p{L}_?\d?$/u.test(greekLetter(name));
  const named = columns.filter((column) => INDEX.test(column.name) && isWhole(column));
  const guessed = columns.filter(
    (column) => !named.includes(column) && counts(column) && !isSymbol(column.name),
  );
  const rest = columns.filter((column) => ![...named, ...guessed].includes(column));
  if (rest.filter(({ values }) => varies(values)).length < 2)
    return columns.length - named.length < 2 ? [] : named;
  for (const { name } of isXChosen ? [] : guessed)
    warn(
      printable(
        `${path}: the column ${name} seems only to number the rows; if it was varied, add --x ${name}`,
      ),
    );
  return [...named, ...guessed];
}

/** A table has no units, so a small column may be sound. It is noise if it also turns again and again. */
function isNoise({ name }: Column, family: Family): boolean {
  const valueOf = (row: Row): number => row.outputs[name] ?? NaN;
  const tracks = family.tracks.map(({ rows }) => rows.filter((row) => Number.isFinite(valueOf(row))));
  const turns = tracks.flatMap((rows) =>
    rows.map(valueOf).filter((value, k, all) => (value - all[k - 1]) * (all[k + 1] - value) < 0),
  );
  const rows = tracks.flat();
  return (
    4 * turns.length > rows.length && rows.every((row) => Math.abs(valueOf(row)) <= (row.errorEstimate ?? 0))
  );
}

export function familyFromCsv(path: string, name: string, text: string, preferredX?: string): Family {
  const { columns: all, converged, errorEstimate } = columnsIn(path, text);
  const verdicts = all.filter((column) => isVerdict(column.name));
  const [branch, nodes] = ["branch", "nodes"].map((label) => all.find((column) => column.name === label));
  const numbers = all.filter((column) => ![...verdicts, branch, branch && nodes].includes(column));
  const indices = indicesAmong(
    path,
    numbers.filter((column) => column.name !== preferredX),
    preferredX !== undefined,
  );
  const columns = numbers.filter((column) => !indices.includes(column));
  const varied = variedAmong(columns);
  // Parameters come first.
  const split = columns.findLastIndex((column) => varied.includes(column)) + 1;
  const pick = <T>(k: number, part: Column[], read: (value: number) => T): Record<string, T> =>
    Object.fromEntries(part.map((column) => [column.name, read(column.values[k])]));
  const rows = all[0].values.map((_, k): Row => ({
    converged: converged?.[k] !== 0,
    errorEstimate: errorEstimate?.[k],
    parameters: pick(k, [...indices, ...columns.slice(0, split)], Number),
    outputs: pick(k, columns.slice(split), (value) => (converged?.[k] === 0 ? NaN : value)),
    columns: pick(k, verdicts, (value) => (Number.isNaN(value) ? null : value !== 0)),
  }));
  const names = varied.map((column) => column.name);
  const ofBranches = (numbered: Column): Family => {
    const tracks = [...new Set(numbered.values)].map((number) => {
      const count = nodes?.values[numbered.values.indexOf(number)];
      const label = count === undefined ? `branch ${number}` : hairLabel(Number.isNaN(count) ? null : count);
      return { label, rows: rows.filter((_, k) => Object.is(numbered.values[k], number)), events: [] };
    });
    return { name, varied: names.slice(0, 1), tracks };
  };
  const family = branch ? ofBranches(branch) : familyOnGrid(name, names, rows, preferredX);
  const noise = columns.slice(split).filter((column) => isNoise(column, family));
  return { ...family, unitsAt: () => Object.fromEntries(noise.map((column) => [column.name, 1])) };
}
