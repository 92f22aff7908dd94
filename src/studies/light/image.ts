/** A thin disk as a distant observer sees it. */
import { brief } from "../../core/no-solution.js";
import type { Report } from "../../core/solver/report.js";
import type { Solution } from "../../core/solver/solution.js";
import type { TheoryText } from "../../core/theory.js";
import { onTheSky, requireWholeSource, type Source } from "../geometry/observer.js";
import { geometryOf } from "../geometry/of-solution.js";
import { depthOf } from "../geometry/roots.js";
import { shareOut } from "../threads/pool.js";
import { BAND_ROWS, imageTask } from "./bands.js";
import { RAY_TOLERANCE, type Scene } from "./camera.js";
import { DEFAULT_OUTER, diskOf, diskPlaces, type Disk, type DiskOptions } from "./disk.js";
import { CAPTURED_Y } from "./motion.js";
import { requireWithin } from "./options.js";
import { FURTHEST_ORBIT, innerEdgeOf, withFlux } from "./orbits.js";
import { tabulatePotential } from "./potential.js";
import { radiansOf } from "./ray.js";

export interface ImageOptions extends DiskOptions, Source {
  /** Degrees from the axis of spin; 75 if not given. */
  inclination?: number;
  /** Pixels along each side; 512 if not given, and 2048 at most. */
  size?: number;
  /** Half the width of the picture, in masses; enough for the whole disk if not given. */
  view?: number;
  /** The number of threads; as many as pay off if not given. */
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
  /** The angle of GM/c², if the mass in suns and the distance were given. */
  microarcsecondsPerMass?: number;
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

/** Straight lines between so many orbits are as good as the rays. */
const TABULATED_ORBITS = 2048;

/** With the defaults filled in. What can be refused without a solution is refused here. */
export function checkedImageOptions(
  options: ImageOptions,
): Required<Pick<ImageOptions, "inclination" | "size" | "outer" | "view">> {
  const { inclination = 75, size = 512, outer = DEFAULT_OUTER } = options;
  requireWholeSource(options);
  requireWithin("the disk's outer radius", outer, 1, FURTHEST_ORBIT);
  // Lensing makes the disk look about one mass larger.
  const view = requireWithin("the view", options.view ?? 1.05 * (outer + 1), 0.1, 2 * FURTHEST_ORBIT);
  return { inclination, size, outer, view };
}

export async function image(solution: Solution, options: ImageOptions = {}): Promise<Image> {
  const { inclination, size, outer, view } = checkedImageOptions(options);
  const geometry = geometryOf(solution, "an image", "flat");
  const { unit: mass, spin, inner } = geometry;
  const sky = onTheSky(geometry, options);
  const edge = innerEdgeOf(geometry);
  const disk = diskOf(geometry, edge, options);
  const table = withFlux(geometry, diskPlaces(geometry, edge, outer, TABULATED_ORBITS));
  const scene: Scene = {
    potential: tabulatePotential(geometry, RAY_TOLERANCE / 30),
    ...{ inner, inclination: radiansOf(inclination), size, view },
    innerReach: Math.exp(depthOf(table[0].x)),
    outerReach: Math.exp(depthOf(table[table.length - 1].x)),
    frequencies: Float64Array.from(table, ({ frequency }) => mass * frequency),
    brightness: Float64Array.from(
      table,
      ({ flux, redshift }) => (mass ** 2 * Math.max(0, flux || 0)) / (Math.PI * redshift ** 4) || 0,
    ),
  };

  const intensity = new Float32Array(size * size);
  const firstRows = Array.from({ length: Math.ceil(size / BAND_ROWS) }, (_, band) => band * BAND_ROWS);
  let [rowsDone, drift, lost] = [0, 0, 0];
  await shareOut(solution.theory, imageTask, scene, firstRows, {
    jobs: options.jobs,
    onResult(band, index) {
      intensity.set(band.intensity, firstRows[index] * size);
      [drift, lost] = [Math.max(drift, band.drift), lost + band.lost];
      rowsDone += band.intensity.length / size;
      options.onProgress?.(rowsDone, size);
    },
  });
  const total = intensity.reduce((sum, pixel) => sum + pixel, 0) * ((2 * view) / size) ** 2;
  const notes = [
    lost > 0 && `${lost} rays neither fell, escaped nor met the disk, and were left dark.`,
    inner === "throat" && "Rays that pass the throat are left dark: nothing shines on its other side.",
    (inner === "centre" || inner === "singularity") &&
      `Rays that come within x = ${brief(Math.sqrt(CAPTURED_Y), 1)} of the ${inner} are left dark.`,
    mass !== geometry.mass &&
      `It has no positive mass, so ${brief(mass)} stands for the mass as the unit of length.`,
    drift > Math.sqrt(RAY_TOLERANCE) &&
      `Some rays drift by ${brief(drift, 2)}: the metric is too rough for them somewhere.`,
  ].filter((note) => typeof note === "string");
  return {
    kind: "image",
    theory: solution.theory.text,
    solution: solution.toJSON(),
    ...{ inclination, mass, spin, ...sky, size, view },
    apparentLuminosity: 4 * Math.PI * total,
    ...{ drift, notes, ...disk, intensity },
  };
}
