import { basename, extname } from "node:path";
import { plainName } from "../../../contract/greek.js";
import { InputError, printable } from "../../../contract/input-error.js";
import { host } from "../../hosts/node/host.js";
import { MAX_SAVED_BYTES, readText } from "../../hosts/node/read-text.js";
import { requireWritable, writeAtomically } from "../../hosts/node/write.js";
import type { PlotOptions, Plotted } from "../../results/plots/compose.js";
import { drawing, FORMATS } from "../../results/plots/plot.js";
import { parseSaved } from "../../results/saved/document.js";
import { numberIn } from "../../studies/description/option-text.js";
import { printOptionsOf, type PrintFlags } from "../print-flags.js";
import { warn } from "../terminal.js";

interface Flags extends PrintFlags, Pick<PlotOptions, "x" | "y" | "logX" | "logY" | "title" | "xLabel"> {
  out?: string;
  xRange?: string;
  yRange?: string;
  label?: string[];
  yLabel?: string[];
}

function rangeIn(text: string | undefined, flag: string): [number, number] | undefined {
  if (text === undefined) return undefined;
  const ends = text.split(":");
  if (ends.length === 2) return [numberIn(ends[0], flag), numberIn(ends[1], flag)];
  throw new InputError(`${flag} ${printable(text)} is no range`, `Write it like ${flag} 0:0.5`);
}

async function read(path: string, x: string | undefined): Promise<Plotted> {
  const text = readText(path, MAX_SAVED_BYTES);
  const name = basename(path, extname(path));
  if (/^\s*(\{|$)/.test(text)) return { name, data: await parseSaved(host, path, text) };
  const { familyFromCsv } = await import("../../results/plots/csv-family.js");
  return { name, data: { kind: "table", family: familyFromCsv(path, name, text, x && plainName(x)) } };
}

export async function run(paths: string[], flags: Flags): Promise<void> {
  const plotted: Plotted[] = [];
  for (const path of paths) plotted.push(await read(path, flags.x));
  const out = flags.out ?? `${paths[0].replace(/\.(json|csv)$/i, "")}.svg`;
  const format = FORMATS.find((known) => extname(out).toLowerCase() === `.${known}`);
  if (!format)
    throw new InputError(
      `can't tell what to draw in ${printable(out)}`,
      "End its name with .svg, .png, .pdf or .html.",
    );
  requireWritable(out);
  // Files of one name in different folders need more to tell them apart.
  const areAlike = new Set(plotted.map(({ name }) => name)).size < paths.length;
  const named = areAlike ? plotted.map((each, i) => ({ ...each, name: paths[i] })) : plotted;
  const [xRange, yRange] = [rangeIn(flags.xRange, "--x-range"), rangeIn(flags.yRange, "--y-range")];
  writeAtomically(
    out,
    await drawing(host, named, format, {
      ...(flags as Omit<Flags, keyof PrintFlags>),
      ...printOptionsOf(flags),
      xRange,
      yRange,
      labels: flags.label,
      yLabels: flags.yLabel,
    }),
  );
  warn(`wrote ${printable(out)}`);
}
