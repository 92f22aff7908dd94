/** A thin disk as a distant observer sees it. */
import { InputError, printable } from "../../../contract/input-error.js";
import type { Report } from "../../core/solver/report.js";
import type { Solution } from "../../core/solver/solution.js";
import type { TheoryText } from "../../core/theory.js";
import { requireJobs, shareOut } from "../threads/pool.js";
import { BAND_ROWS, imageTask, RAY_TOLERANCE, type Scene } from "./bands.js";
import { DEFAULT_OUTER, diskOf, diskPlaces, type Disk, type DiskOptions } from "./disk.js";
import { geometryOf } from "../geometry/of-solution.js";
import { requireWithin } from "./options.js";
import { FURTHEST_ORBIT, innerEdgeOf, withFlux } from "./orbits.js";
import { tabulatePotential } from "./potential.js";
import { radiansOf } from "./ray.js";

export interface ImageOptions extends DiskOptions {
  /** Degrees from the axis of spin; 75 if not given. */
  inclination?: number;
  /** Pixels along each side; 512 if not given, and 2048 at most. */
  size?: number;
  /** Half the width of the picture, in masses; enough for the whole disk if not given. */
  view?: number;
  /** The number of threads; one for each core if not given. */
  jobs?: number;
  onProgress?(rowsDone: number, rows: number): void;
}

export interface Image extends Disk {
  kind: "image";
  theory: TheoryText;
  solution: Report;
  inclination: number;
  mass: number;
  spin: number;
  size: number;
  view: number;
  /** The luminosity that the observer infers by assuming isotropy, for a unit rate of accretion. */
  apparentLuminosity: number;
  /** The largest relative drift of a ray's conserved quantities. */
  drift: number;
  notes: string[];
  /** The bolometric intensity in units of Ṁ / M², row by row from the lowest b, with a rising along each. */
  intensity: Float32Array;
}

const DEFAULT_INCLINATION = 75;
export const [DEFAULT_SIZE, LEAST_SIZE, MOST_SIZE] = [512, 8, 2048];
/** Lensing makes the disk look about one mass larger, and the rest is a margin, in masses and as a share. */
const [LENSED_MARGIN, MARGIN] = [1, 1.05];
/** Straight lines between so many orbits are as good as the rays. */
const TABULATED_ORBITS = 4096;
/** Below so many pixels, the picture is done before another thread has started. */
const FEW_PIXELS = 128 ** 2;

/** With the defaults filled in. What can be refused without a solution is refused here. */
export function checkedImageOptions(
  options: ImageOptions,
): Required<Pick<ImageOptions, "inclination" | "size" | "outer" | "view">> {
  const { inclination = DEFAULT_INCLINATION, size = DEFAULT_SIZE, outer = DEFAULT_OUTER } = options;
  radiansOf(inclination);
  requireJobs(options.jobs);
  requireWithin("the disk's outer radius", outer, 1, FURTHEST_ORBIT);
  if (!(Number.isInteger(size) && size >= LEAST_SIZE && size <= MOST_SIZE))
    throw new InputError(
      `the size must be a whole number of pixels from ${LEAST_SIZE} to ${MOST_SIZE}, and is ${printable(String(size))}`,
    );
  const view = requireWithin(
    "the view",
    options.view ?? MARGIN * (outer + LENSED_MARGIN),
    0.1,
    2 * FURTHEST_ORBIT,
  );
  return { inclination, size, outer, view };
}

export async function image(solution: Solution, options: ImageOptions = {}): Promise<Image> {
  const { inclination, size, outer, view } = checkedImageOptions(options);
  const geometry = geometryOf(solution, "an image", "flat");
  const { unit: mass, spin } = geometry;
  const edge = innerEdgeOf(geometry);
  const disk = diskOf(geometry, edge, options);
  const table = withFlux(geometry, diskPlaces(geometry, edge, outer, TABULATED_ORBITS));
  const scene: Scene = {
    potential: tabulatePotential(geometry, RAY_TOLERANCE / 30),
    inclination: radiansOf(inclination),
    size,
    view,
    innerY: table[0].x ** 2,
    outerY: table[table.length - 1].x ** 2,
    frequencies: Float64Array.from(table, ({ frequency }) => mass * frequency),
    brightness: Float64Array.from(
      table,
      ({ flux, redshift }) => (mass ** 2 * Math.max(0, flux)) / (Math.PI * redshift ** 4),
    ),
  };

  const intensity = new Float32Array(size * size);
  const firstRows = Array.from({ length: Math.ceil(size / BAND_ROWS) }, (_, band) => band * BAND_ROWS);
  let [rowsDone, drift, lost] = [0, 0, 0];
  await shareOut(solution.theory, imageTask, scene, firstRows, {
    jobs: options.jobs,
    isLong: size * size > FEW_PIXELS,
    onResult(band, index) {
      intensity.set(band.intensity, firstRows[index] * size);
      [drift, lost] = [Math.max(drift, band.drift), lost + band.lost];
      rowsDone += band.intensity.length / size;
      options.onProgress?.(rowsDone, size);
    },
  });
  const total = intensity.reduce((sum, pixel) => sum + pixel, 0) * ((2 * view) / size) ** 2;
  return {
    kind: "image",
    theory: solution.theory.text,
    solution: solution.toJSON(),
    inclination,
    mass,
    spin,
    size,
    view,
    apparentLuminosity: 4 * Math.PI * total,
    drift,
    notes: lost > 0 ? [`${lost} rays neither fell, escaped nor met the disk, and were left dark.`] : [],
    ...disk,
    intensity,
  };
}
