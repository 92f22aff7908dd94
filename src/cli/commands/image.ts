import { InputError, printable } from "../../../contract/input-error.js";
import { host } from "../../hosts/node/host.js";
import { requireWritable, writeAtomically } from "../../hosts/node/write.js";
import { roughly } from "../../results/digits.js";
import { imageAsBytes, type ImageFormat } from "../../results/images/export-image.js";
import { checkedImageOptions, image } from "../../studies/light/image.js";
import { observedSolution, sightingOf } from "../observed.js";
import { optionalNumber, type SolvingFlags } from "../options.js";
import { print, printJson, progressBar, warn } from "../terminal.js";

const NUMBERS = ["inclination", "size", "outer", "view", "jobs"] as const;
type Flags = SolvingFlags & Partial<Record<(typeof NUMBERS)[number] | "fits" | "orbits", string>>;

/** An orbit's place comes from second derivatives of the metric, which are this much less precise than it is. */
const LOST_TO_DERIVATIVES = 100;
const ROUNDING_IN_TABLES = 1e-11;

function formatOf(path: string): ImageFormat {
  const format = /\.(png|svg|fits)$/i.exec(path)?.[1].toLowerCase();
  if (format) return format as ImageFormat;
  throw new InputError(
    `can't tell what to write in ${printable(path)}`,
    "End its name with .png, .svg or .fits.",
  );
}

export async function run(name: string, flags: Flags): Promise<void> {
  const options = Object.fromEntries(NUMBERS.map((flag) => [flag, optionalNumber(flags[flag], `--${flag}`)]));
  const { size } = checkedImageOptions(options);
  const asked: [string | undefined, (path: string) => ImageFormat][] = [
    [flags.out, formatOf],
    [flags.fits, () => "fits"],
    [flags.orbits, () => "csv"],
  ];
  const files = asked.flatMap(([path, format]) => (path === undefined ? [] : { path, format: format(path) }));
  if (files.length === 0 && !flags.json)
    throw new InputError("an image needs a file", "Add --out disk.png, or --json.");
  if (new Set(files.map(({ path }) => path)).size < files.length)
    throw new InputError("--out, --fits and --orbits must name different files");
  for (const { path } of files) requireWritable(path);

  const solution = await observedSolution(name, flags, "an image");
  const bar = await progressBar(size, 0, "rows");
  let shown = 0;
  const onProgress = (rows: number): void => {
    for (; shown < rows; shown++) bar.increment();
  };
  const result = await image(solution, { ...options, onProgress }).finally(() => bar.stop());
  for (const { path, format } of files) writeAtomically(path, await imageAsBytes(host, result, format));

  if (flags.json) return printJson({ ...result, kind: undefined, theory: undefined, intensity: undefined });
  const { efficiency, innerRadius, orbits, mass, drift } = result;
  const errorEstimate = LOST_TO_DERIVATIVES * Math.max(solution.errorEstimate, ROUNDING_IN_TABLES);
  const checks = `${size} × ${size} pixels, drift of the rays ${roughly(drift)}`;
  const values = { efficiency, innerRadius, innerFrequency: orbits[0].orbitalFrequency, mass };
  print(sightingOf(result, values, { errorEstimate, unit: 0, checks }));
  warn(`wrote ${files.map(({ path }) => printable(path)).join(" and ")}`);
}
