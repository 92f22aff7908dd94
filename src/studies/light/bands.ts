/** Traces an image in bands of rows, which threads can share. */
import type { Task } from "../threads/task.js";
import type { Patchwork } from "./patchwork.js";
import { Ray } from "./ray.js";

/** All in units of the mass. */
export interface Scene {
  potential: Patchwork;
  inclination: number;
  size: number;
  /** Half the width of the screen. */
  view: number;
  innerY: number;
  outerY: number;
  /** From edge to edge, at even steps of `depthOf`: the orbit's Ω, and its flux over π (dt/dτ)⁴. */
  frequencies: Float64Array;
  brightness: Float64Array;
}

export interface Band {
  /** Row by row, from the lowest. */
  intensity: Float32Array;
  drift: number;
  lost: number;
}

export const BAND_ROWS = 16;
/** That leaves a smaller error in an intensity than taking a pixel for the mean of its corners does. */
export const RAY_TOLERANCE = 1e-5;
/** A pixel that an edge crosses is the mean of this many rays, squared. */
const SUBDIVISIONS = 4;
const GRAZING = 1e6;

const depthOf = (y: number): number => Math.log(y / (1 - y));

class Camera {
  lost = 0;
  /** What the last ray met: its end, or the crossing at which it met the disk. */
  met = 0;
  readonly ray: Ray;
  private readonly innerDepth: number;
  private readonly depthStep: number;

  constructor(private readonly scene: Scene) {
    this.ray = new Ray(scene.potential, scene.inclination, RAY_TOLERANCE);
    this.innerDepth = depthOf(scene.innerY);
    this.depthStep = (depthOf(scene.outerY) - this.innerDepth) / (scene.brightness.length - 1);
  }

  /** The place is in pixels from the lower left corner. The disk is opaque, and the gap inside it clear. */
  intensityAt(column: number, row: number): number {
    const { ray } = this;
    const { size, view, innerY, outerY } = this.scene;
    // Such a ray lies in the disk's own plane, and tells nothing of its neighbours.
    this.met = GRAZING;
    if (2 * row === size && this.scene.inclination === Math.PI / 2) return 0;
    ray.aim(view * ((2 * column) / size - 1), view * ((2 * row) / size - 1));
    for (let order = 0; ; order++) {
      const fate = ray.follow(outerY);
      if (fate === "lost") this.lost++;
      // Dark rays differ in how often they cross the equator, and a thin ring may lie between two that do.
      this.met = -1 - order;
      if (fate !== "equator") return 0;
      this.met = order;
      if (ray.crossing >= innerY && ray.crossing <= outerY) return this.emission();
    }
  }

  /** I / ν⁴ is kept along a ray, so the bolometric intensity is g⁴ F / π, with g = 1 / (dt/dτ (1 − Ω L)). */
  private emission(): number {
    const { frequencies, brightness } = this.scene;
    const place = (depthOf(this.ray.crossing) - this.innerDepth) / this.depthStep;
    const i = Math.min(Math.floor(place), brightness.length - 2);
    const frequency = frequencies[i] + (place - i) * (frequencies[i + 1] - frequencies[i]);
    const doppler = (1 - frequency * this.ray.motion.angularMomentum) ** 2;
    return (brightness[i] + (place - i) * (brightness[i + 1] - brightness[i])) / (doppler * doppler);
  }

  meanOver(column: number, row: number): number {
    let total = 0;
    for (let i = 0.5; i < SUBDIVISIONS; i++)
      for (let j = 0.5; j < SUBDIVISIONS; j++)
        total += this.intensityAt(column + i / SUBDIVISIONS, row + j / SUBDIVISIONS);
    return total / SUBDIVISIONS ** 2;
  }

  corners(row: number): { intensity: Float64Array; met: Int32Array } {
    const count = this.scene.size + 1;
    const [intensity, met] = [new Float64Array(count), new Int32Array(count)];
    for (let column = 0; column < count; column++) {
      intensity[column] = this.intensityAt(column, row);
      met[column] = this.met;
    }
    return { intensity, met };
  }
}

/** A pixel is the mean of its corners, unless they see different things. */
export function traceBand(scene: Scene, firstRow: number): Band {
  const { size } = scene;
  const camera = new Camera(scene);
  const rows = Math.min(BAND_ROWS, size - firstRow);
  const intensity = new Float32Array(rows * size);
  let below = camera.corners(firstRow);
  for (let row = 0; row < rows; row++) {
    const above = camera.corners(firstRow + row + 1);
    for (let i = 0; i < size; i++) {
      const met = below.met[i];
      intensity[row * size + i] =
        below.met[i + 1] === met && above.met[i] === met && above.met[i + 1] === met
          ? (below.intensity[i] + below.intensity[i + 1] + above.intensity[i] + above.intensity[i + 1]) / 4
          : camera.meanOver(i, firstRow + row);
    }
    below = above;
  }
  return { intensity, drift: camera.ray.drift, lost: camera.lost };
}

export const imageTask: Task<Scene, number, Band> = {
  name: "image",
  prepare: (_, scene) => (firstRow) => [traceBand(scene, firstRow)],
};
