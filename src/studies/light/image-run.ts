import { InputError, printable } from "../../../contract/input-error.js";
import type { Host } from "../../core/theory.js";
import { brief } from "../../core/no-solution.js";
import { roughly } from "../../results/digits.js";
import { imageAsBytes, type ImageFormat } from "../../results/images/export-image.js";
import { orbitTable } from "../../results/images/tables.js";
import type { PrintOptions } from "../../results/plots/print.js";
import type { Output, Task, View, WrittenFile } from "../description/description.js";
import { LOST_TO_DERIVATIVES } from "../geometry/geometry.js";
import { checkedImageOptions, image, type Image, type ImageOptions } from "./image.js";
import { sightingOf } from "./view.js";

type Paths = Output & { fits?: string; orbits?: string };

function formatOf(path: string): ImageFormat {
  const format = /\.(png|svg|pdf|fits)$/i.exec(path)?.[1].toLowerCase();
  if (format) return format as ImageFormat;
  throw new InputError(
    `can't tell what to write in ${printable(path)}`,
    "End its name with .png, .svg, .pdf or .fits.",
  );
}

function formatsOf({ out, fits, orbits }: Paths): [path: string, ImageFormat][] {
  const asked = [
    [out, out === undefined ? undefined : formatOf(out)],
    [fits, "fits"],
    [orbits, "csv"],
  ];
  return asked.filter(([path]) => path !== undefined) as [string, ImageFormat][];
}

export function checkOutput(options: Paths): void {
  if (formatsOf(options).length === 0 && !options.json)
    throw new InputError("an image needs a file", "Add --out disk.png, or --json.");
}

export function run({ solution, options, progress }: Task<ImageOptions & Paths>): Promise<Image> {
  checkedImageOptions(options);
  return image(solution(), { ...options, onProgress: (done, rows) => progress.count(done, rows, "rows") });
}

export function view(result: Image): View {
  const { efficiency, innerRadius, orbits, mass, drift, size, solution } = result;
  const errorEstimate = LOST_TO_DERIVATIVES * solution.errorEstimate;
  const across = result.microarcsecondsPerMass
    ? ` and ${brief(2 * result.view * result.microarcsecondsPerMass)} µas across`
    : "";
  const checks = `${size} × ${size} pixels${across}, drift of the rays ${roughly(drift)}`;
  const values = { efficiency, innerRadius, innerFrequency: orbits[0].orbitalFrequency, mass };
  return sightingOf(result, values, { errorEstimate, unit: 0, checks });
}

export const csv = orbitTable;

export const json = (result: Image): object => ({
  ...result,
  kind: undefined,
  theory: undefined,
  intensity: undefined,
});

export const files = (result: Image, options: Paths & PrintOptions, host: Host): Promise<WrittenFile[]> =>
  Promise.all(
    formatsOf(options).map(async ([path, format]) => ({
      path,
      content: await imageAsBytes(host, result, format, options),
    })),
  );

export async function served(result: Image, host: Host): Promise<object> {
  const files: Record<string, Uint8Array> = {};
  for (const format of ["png", "fits", "csv"] as const)
    files[format] = await imageAsBytes(host, result, format);
  return { ...result, theory: undefined, intensity: new Uint8Array(result.intensity.buffer), files };
}
