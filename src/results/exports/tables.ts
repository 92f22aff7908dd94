/** A series of a fit as tables that fit a page. */
import { rowsOf, shapeOf, type Series } from "../../studies/fits/series.js";

export interface CoefficientTable {
  columns: number[];
  /** Each row has its leading indices. A cell is empty beyond the end of its list. */
  rows: { indices: string; cells: string[] }[];
}

/** What the text of LaTeX's `article` holds at \scriptsize, with sixteen digits to a number. */
const [PAGE_COLUMNS, PAGE_ROWS] = [3, 56];

const chunksOf = <T>(items: T[], size: number): T[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));

/** A column for each value of the last index. */
export function tablesOf(series: Series, cellOf: (value: number) => string): CoefficientTable[] {
  const lists = rowsOf(series);
  const orders = [...Array<number>(shapeOf(series).at(-1) as number).keys()];
  return chunksOf(orders, PAGE_COLUMNS).flatMap((columns) => {
    const rows = lists
      .filter(({ row }) => columns.some((j) => row[j]))
      .map(({ indices, row }) => ({
        indices: indices.join(),
        cells: columns.map((j) => (row[j] ? cellOf(row[j]) : "")),
      }));
    return chunksOf(rows, PAGE_ROWS).map((piece) => ({ columns, rows: piece }));
  });
}
