import type { LibraryPlotOptions } from "../../results/plots/plot.js";
import type { Result } from "../../results/saved/table.js";
import { host } from "./host.js";

/** A figure of one result or several: text for `svg`, the default, and `html`, and bytes for `png` and `pdf`. */
export const plot = async (
  results: Result | Result[],
  options?: LibraryPlotOptions,
): Promise<string | Uint8Array> =>
  (await import("../../results/plots/plot.js")).plotOn(host, results, options);
