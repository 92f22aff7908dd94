import type { Host } from "../core/host.js";
import { asText } from "./as-text.js";
import type { Format } from "./plots/plot.js";
import { serialised, type Result } from "./saved/document.js";

/** What a file of this name is to hold: the result's table, its figure, or else the result itself. */
export async function fileOf(
  host: Host,
  result: Result,
  name: string,
  mayDraw = true,
): Promise<string | Uint8Array> {
  const format = /\.(csv|svg|png|pdf|html)$/i.exec(name)?.[1].toLowerCase();
  if (format === "csv" && result.kind !== "fit") return asText(host, result);
  if (format === undefined || format === "csv" || !mayDraw) return serialised(result);
  return (await import("./plots/plot.js")).plotOn(host, result, { format: format as Format });
}
