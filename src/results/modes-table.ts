/** Modes as a table for people, and as CSV. */
import type { Mode, Modes } from "../studies/modes/result.js";
import { sectorName } from "../studies/modes/sectors.js";
import { massOf } from "../studies/modes/units.js";
import { roughly } from "./digits.js";

/** More would be rounding, whatever the estimate. */
const MOST_DECIMALS = 13;
/** Hertz and seconds rest on a measured mass, which has fewer digits still. */
const MEASURED_DIGITS = 6;
/** Frequencies of these orders of magnitude are written without a power of ten. */
const PLAIN_EXPONENTS = { from: -4, to: 3 };

/** With no digit that its error doesn't support, and a power of ten of its own if it needs one. */
function partText(part: number, error: number): string {
  if (part === 0) return "0";
  const magnitude = Math.abs(part) > error ? Math.floor(Math.log10(Math.abs(part))) : 0;
  const exponent = magnitude >= PLAIN_EXPONENTS.from && magnitude <= PLAIN_EXPONENTS.to ? 0 : magnitude;
  const unit = 10 ** exponent;
  const decimals = Math.max(0, Math.min(MOST_DECIMALS, Math.floor(-Math.log10(error / unit))));
  return `${Math.abs(part / unit).toFixed(decimals)}${exponent === 0 ? "" : `e${exponent}`}`;
}

export function complexText(real: number, imaginary: number, error: number, imaginaryError = error): string {
  const sign = imaginary < 0 ? "-" : "+";
  return `${real < 0 ? "-" : ""}${partText(real, error)} ${sign} ${partText(imaginary, imaginaryError)}i`;
}

function measured(value: number | undefined, relativeError: number): string {
  const digits = Math.max(1, Math.min(MEASURED_DIGITS, Math.floor(-Math.log10(relativeError)) || 1));
  return value === undefined ? "" : String(Number(value.toPrecision(digits)));
}

export function modesTable({ solution, modes }: Modes): { header: string[]; rows: string[][] } {
  const mass = massOf(solution);
  const columns: [string, (mode: Mode) => string][] = [["l", ({ l }) => String(l)]];
  if (modes.some(({ m }) => m !== 0)) columns.push(["m", ({ m }) => String(m)]);
  columns.push(
    ["parity", ({ parity }) => parity],
    ["led by", ({ ledBy }) => ledBy],
    ["ω", (mode) => complexText(mode.real, mode.imaginary, mode.errorEstimate, mode.imaginaryErrorEstimate)],
    ["error", ({ errorEstimate }) => roughly(errorEstimate)],
  );
  if (mass)
    columns.push([
      "Mω",
      ({ real, imaginary, errorEstimate, imaginaryErrorEstimate = errorEstimate }) => {
        const error = errorEstimate + Math.hypot(real, imaginary) * solution.errorEstimate;
        const imaginaryError = imaginaryErrorEstimate + Math.abs(imaginary) * solution.errorEstimate;
        return complexText(mass * real, mass * imaginary, mass * error, mass * imaginaryError);
      },
    ]);
  if (modes.some(({ hertz }) => hertz !== undefined))
    columns.push(
      ["frequency/Hz", (mode) => measured(mode.hertz, mode.errorEstimate / Math.abs(mode.real))],
      [
        "damping time/s",
        (mode) =>
          measured(
            mode.dampingTime,
            (mode.imaginaryErrorEstimate ?? mode.errorEstimate) / Math.abs(mode.imaginary),
          ),
      ],
    );
  return {
    header: columns.map(([title]) => title),
    rows: modes.map((mode) => columns.map(([, cell]) => cell(mode))),
  };
}

/** Where lists end early, what else the user should know, and last the verdict. */
export function modesRemarks({ solution, sectors, modes, notes, stable, reason, probe }: Modes): string[] {
  const remarks = sectors.flatMap((sector) => {
    const isEmpty = !modes.some(({ l, parity }) => l === sector.l && parity === sector.parity);
    const remark = sector.shortfall ?? (isEmpty ? "there is no mode" : null);
    return remark ? `${sectorName(sector)}: ${remark}` : [];
  });
  const verdict =
    stable === null
      ? `stability can't be told: ${reason}`
      : stable
        ? `${probe ? `the test ${probe} is ` : ""}stable: no mode of these sectors grows`
        : "unstable: a mode grows";
  return [...remarks, ...[...solution.notes, ...notes].map((note) => `note: ${note}`), verdict];
}

export function modesCsv({ modes }: Modes): string {
  const measuredToo = modes.some(({ hertz }) => hertz !== undefined);
  const terms = Math.max(0, ...modes.map(({ series }) => series?.length ?? 0));
  const parts = ["real", "imaginary", "errorEstimate"] as const;
  const powers = Array.from({ length: terms }, (_, power) => power).slice(1);
  const names = [
    ...(["l", "m", "parity", "real", "imaginary", "errorEstimate", "ledBy"] as const),
    ...(measuredToo ? (["hertz", "dampingTime"] as const) : []),
    ...(modes.some((mode) => mode.imaginaryErrorEstimate !== undefined)
      ? (["imaginaryErrorEstimate"] as const)
      : []),
  ];
  // A name from a saved file is anybody's text, and a spreadsheet must not take it for a formula.
  const cell = (value: string | number | undefined): string =>
    typeof value === "string" ? value.replace(/[^\p{L}\p{M}\p{N}_]/gu, "_") : String(value ?? "");
  const header = [...names, ...powers.flatMap((power) => parts.map((part) => `${part}_${power}`))];
  const rowOf = (mode: Mode): string[] =>
    [
      ...names.map((name) => mode[name]),
      ...powers.flatMap((power) => parts.map((part) => mode.series?.[power]?.[part])),
    ].map(cell);
  return [header, ...modes.map(rowOf)].map((row) => `${row.join(",")}\n`).join("");
}
