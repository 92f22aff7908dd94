/** The numbers in the cells of a CSV file, as spreadsheets write them in any language. */

const MISSING = /^(|nan|n\/?a|#n\/[ad]|#nv|null|none|-|—)$/i;
/** In English, German, French, Spanish, Portuguese, Italian, Dutch, the Nordic languages, Polish, Czech, Hungarian, Russian and Turkish. */
const TRUTHS = [
  /^(false|no|falsch|faux|falso|onwaar|falskt?|usann|epätosi|fałsz|nepravda|hamis|ложь|yanl[iı]ş)$/iu,
  /^(true|yes|wahr|vrai|verdadero|verdadeiro|vero|waar|san[dnt]|tosi|prawda|pravda|igaz|истина|doğru)$/iu,
];

export type DecimalMark = "." | ",";

function numberWith(cell: string, mark: DecimalMark): number {
  const truth = TRUTHS.findIndex((words) => words.test(cell));
  if (truth >= 0) return truth;
  const [, sign, digits, exponent = "", percent] =
    /^'?([-+−]?)(inf(?:inity)?|∞|[\d.,'’\s]+?)(e[-+−]?\d+)?\s*(%?)$/i.exec(cell) ?? [];
  if (digits === undefined) return NaN;
  const signed = (value: number): number => (sign === "" || sign === "+" ? value : -value);
  if (/^[i∞]/i.test(digits)) return signed(Infinity);
  const [whole, fraction = "", ...more] = digits.split(mark);
  const isGrouped = /^[1-9]\d{0,2}(\D\d{3})+$/.test(whole) && exponent === "";
  if (more.length > 0 || !(isGrouped || /^\d*$/.test(whole)) || /\D/.test(fraction)) return NaN;
  return signed(
    Number(`${whole.replace(/\D/g, "")}.${fraction}${exponent.replace("−", "-")}`) / (percent ? 100 : 1),
  );
}

/** None if it is no number, and two for "1,100", which is 1100 or 1.1. */
function readingsOf(cell: string): Map<DecimalMark, number> {
  const both = ([".", ","] as const).map((mark) => [mark, numberWith(cell, mark)] as const);
  return new Map(both.filter(([, value]) => !Number.isNaN(value)));
}

export const isMissing = (cell: string): boolean => MISSING.test(cell);
export const isNumber = (cell: string): boolean => readingsOf(cell).size > 0;

/** The marks that these cells show beyond doubt. */
export const marksIn = (cells: string[]): DecimalMark[] => [
  ...new Set(cells.map(readingsOf).flatMap((readings) => (readings.size === 1 ? [...readings.keys()] : []))),
];

/** The values that a cell may have, given the marks that its neighbours use. With none to go by, a point is a decimal point. */
export function valuesOf(cell: string, marks: DecimalMark[]): number[] {
  if (isMissing(cell)) return [NaN];
  const readings = readingsOf(cell);
  const likely = marks.length > 0 ? marks : cell.includes(",") ? [...readings.keys()] : (["."] as const);
  return [
    ...new Set(readings.size === 2 ? likely.map((mark) => readings.get(mark) as number) : readings.values()),
  ];
}
