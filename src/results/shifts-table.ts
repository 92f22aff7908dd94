/** The series of modes as a table for people. */
import { greekLetter } from "../../contract/greek.js";
import type { Table } from "../studies/description/description.js";
import type { Modes } from "../studies/modes/result.js";
import { roughly } from "./digits.js";
import { complexText } from "./modes-table.js";

const superscript = (power: number): string =>
  power === 1 ? "" : String(power).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);

/** A row for each power from 1 up. A coefficient that is no larger than its error is shown as 0. */
export function shiftsTable({ modes, parameter = "" }: Modes): Table {
  const hasOrders = modes.some(({ m }) => m !== 0);
  const rows = modes.flatMap(({ l, m, parity, ledBy, series = [] }) =>
    series.map(({ real, imaginary, errorEstimate }, power) => [
      ...[String(l), ...(hasOrders ? [String(m)] : []), parity, ledBy].map((cell) =>
        power === 0 ? cell : "",
      ),
      power === 0 ? "1" : greekLetter(parameter) + superscript(power),
      Math.hypot(real, imaginary) > errorEstimate ? complexText(real, imaginary, errorEstimate) : "0",
      roughly(errorEstimate),
    ]),
  );
  return {
    header: ["l", ...(hasOrders ? ["m"] : []), "parity", "led by", "power", "coefficient in ω", "error"],
    rows,
  };
}
