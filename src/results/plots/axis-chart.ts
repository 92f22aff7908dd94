/** The scale and the ticks of one axis, for Vega-Lite. */
import { printable } from "../../../contract/input-error.js";
import { largest } from "../../core/linear/vectors.js";
import { raised } from "./rich-text.js";

export type Spec = Record<string, unknown>;

export interface Scale {
  isLogarithmic?: boolean;
  range?: [number, number];
}

const LONGEST_TEXT = 200;
const MOST_DECADE_TICKS = 7;
/** What varies by less than this share of its size is constant but for rounding, and should look it. */
const FLAT = 1e-9;
/** An end that is this small beside the other is a zero with rounding, and must not push the axis out by a tick. */
const NEARLY_ZERO = 1e-8;

/** A Vega expression for a tick's label, which writes 5e-7 as 5×10⁻⁷, and 1e+2 as 10². */
const TICK_LABEL = [
  ["e-", "e−"],
  ["e[+]?(.+)", `×10${raised("$1")}`],
  ["^([−-]?)1×", "$1"],
].reduce((label, [from, to]) => `replace(${label}, regexp('${from}'), '${to}')`, "datum.label");

/** Without what XML can't hold. */
export const text = (label: string): string =>
  printable(label)
    .slice(0, LONGEST_TEXT)
    .replace(/[\ufffe\uffff]|\p{Cs}/gu, " ");

export const extentOf = (values: number[]): [number, number] =>
  values.reduce<[number, number]>(([a, b], v) => [Math.min(a, v), Math.max(b, v)], [Infinity, -Infinity]);

function logarithmicAxis(title: string, values: number[], range: Scale["range"]): Spec {
  const [least, most] = range ?? (values.length > 0 ? extentOf(values) : [0.1, 1]);
  const [low, high] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most) + FLAT)];
  const isNarrow = most / least < 100;
  const stride = Math.ceil((high - low) / MOST_DECADE_TICKS);
  const decades = Array.from(
    { length: Math.floor((high - low) / stride) + 1 },
    (_, i) => 10 ** (high - i * stride),
  );
  const ticks = decades.flatMap((decade) =>
    (isNarrow ? [5, 2, 1] : [1]).map((multiple) => multiple * decade),
  );
  const domain = range ?? [
    ticks.find((tick) => tick <= least) ?? 10 ** low,
    ticks.findLast((tick) => tick > most) ?? 10 ** high,
  ];
  const shown = ticks.filter((tick) => tick >= domain[0] * (1 - FLAT) && tick <= domain[1] * (1 + FLAT));
  return {
    scale: { type: "log", domain, nice: false },
    axis: {
      title,
      ...(shown.length > 1 && { values: shown }),
      format: isNarrow && low > -4 && high < 6 ? ".6~g" : ".3~e",
      labelExpr: TICK_LABEL,
    },
  };
}

function linearAxis(title: string, values: number[], range: Scale["range"]): Spec {
  const [least, most] = range ?? (values.length > 0 ? extentOf(values) : [0, 1]);
  const size = largest([least, most]);
  const margin = 0.1 * size || 1;
  const domain =
    most - least <= FLAT * size
      ? [least - margin, most + margin]
      : [least, most].map((end) => (Math.abs(end) < NEARLY_ZERO * size ? 0 : end));
  const format = size < 1e-3 || size >= 1e5 ? ".3~e" : ".10~g";
  return {
    scale: { zero: false, domain: range ?? domain, nice: !range },
    axis: { title, format, labelExpr: `datum.value === 0 ? '0' : ${TICK_LABEL}`, tickCount: 6 },
  };
}

export const axisOf = (title: string, values: number[], { isLogarithmic, range }: Scale): Spec => ({
  type: "quantitative",
  ...(isLogarithmic ? logarithmicAxis : linearAxis)(text(title), values, range),
});
