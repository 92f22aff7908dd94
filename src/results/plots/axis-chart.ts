/** The scale and the ticks of one axis, for Vega-Lite. */
import { largest } from "../../core/linear/vectors.js";
import { ROUNDING } from "./noise.js";
import { LETTERING } from "./print.js";
import { raised, wrapped } from "./rich-text.js";

export type Spec = Record<string, unknown>;

export interface Scale {
  isLogarithmic?: boolean;
  range?: [number, number];
}

/** A Vega expression for a tick's label, which writes 5e-7 as 5×10⁻⁷, and 1e+2 as 10². */
const TICK_LABEL = [
  ["e-", "e−"],
  ["e[+]?(.+)", `×10${raised("$1")}`],
  ["^([−-]?)1×", "$1"],
].reduce((label, [from, to]) => `replace(${label}, regexp('${from}'), '${to}')`, "datum.label");

export const extentOf = (values: number[]): [number, number] =>
  values.reduce<[number, number]>(([a, b], v) => [Math.min(a, v), Math.max(b, v)], [Infinity, -Infinity]);

function logarithmicAxis(values: number[], range: Scale["range"], tickCount: number): Spec {
  const [least, most] = range ?? (values.length > 0 ? extentOf(values) : [0.1, 1]);
  const [low, high] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most) + ROUNDING)];
  const isNarrow = most / least < 100;
  const stride = Math.ceil((high - low) / (tickCount + 1));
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
  const shown = ticks.filter(
    (tick) => tick >= domain[0] * (1 - ROUNDING) && tick <= domain[1] * (1 + ROUNDING),
  );
  return {
    scale: { type: "log", domain, nice: false },
    axis: {
      tickCount,
      ...(shown.length > 1 && { values: shown }),
      format: isNarrow && low > -4 && high < 6 ? ".13~g" : ".12~e",
      labelExpr: TICK_LABEL,
    },
  };
}

function linearAxis(values: number[], range: Scale["range"], tickCount: number): Spec {
  const [least, most] = range ?? (values.length > 0 ? extentOf(values) : [0, 1]);
  const size = largest([least, most]);
  const margin = 0.1 * size || 1;
  const domain =
    most - least <= ROUNDING * size
      ? [least - margin, most + margin]
      : [least, most].map((end) => (Math.abs(end) < Math.sqrt(ROUNDING) * size ? 0 : end));
  const reach = largest(domain);
  const format = reach < 1e-3 || reach >= 1e5 ? ".12~e" : ".13~g";
  return {
    scale: { zero: false, domain: range ?? domain, nice: !range },
    axis: { format, labelExpr: `datum.value === 0 ? '0' : ${TICK_LABEL}`, tickCount },
  };
}

/** `length` is that of the axis. Its title may stand out a little at both ends. */
export function axisOf(
  title: string,
  values: number[],
  { isLogarithmic, range }: Scale,
  length: number,
): Spec {
  const tickCount = Math.min(6, Math.max(3, Math.round(length / 55)));
  const { scale, axis } = (isLogarithmic ? logarithmicAxis : linearAxis)(values, range, tickCount);
  const lines = wrapped(title, LETTERING.large, length + 2 * LETTERING.large);
  return { type: "quantitative", scale, axis: { ...(axis as Spec), title: title ? lines : null } };
}
