import type { Host } from "../core/theory.js";
import { asText } from "./as-text.js";
import type { Format } from "./plots/plot.js";
import type { PrintOptions } from "./plots/print.js";
import { serialised, type Result } from "./saved/document.js";

/** What a file of this name is to hold: the result's table, its figure if there is `printing`, or else the result itself. */
export async function fileOf(
  host: Host,
  result: Result,
  name: string,
  printing?: PrintOptions,
): Promise<string | Uint8Array> {
  const format = /\.(csv|svg|png|pdf|html)$/i.exec(name)?.[1].toLowerCase();
  if (format === "csv" && result.kind !== "fit") return asText(host, result);
  if (format === undefined || format === "csv" || !printing) return serialised(result);
  return (await import("./plots/plot.js")).plotOn(host, result, { ...printing, format: format as Format });
}
