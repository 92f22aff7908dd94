/** What one ray from the screen meets, and how bright the disk is there. */
import type { InnerEnd } from "../geometry/geometry.js";
import type { Patchwork } from "./patchwork.js";
import { Ray } from "./ray.js";

/** All in units of the mass. A place in the equator is its reach, y / (1 − y), which is nearly linear in the radius. */
export interface Scene {
  potential: Patchwork;
  inner: InnerEnd;
  inclination: number;
  size: number;
  /** Half the width of the screen. */
  view: number;
  innerReach: number;
  outerReach: number;
  /** From edge to edge, at even steps of the reach's logarithm: the orbit's Ω, and its flux over π (dt/dτ)⁴. */
  frequencies: Float64Array;
  brightness: Float64Array;
}

/** A ray is followed through the disk, so that its crossings vary smoothly over the disk's edges. */
export interface Sighting {
  /** The reach of each crossing of the equator, negative on the way in. */
  crossings: number[];
  /** A ray that grazes lies in the disk's own plane, and tells nothing of its neighbours. */
  end: "inner" | "sky" | "lost" | "grazing";
}

/** That leaves a smaller error in an intensity than taking a pixel for the mean of its corners does. */
export const RAY_TOLERANCE = 1e-5;
/** A crossing is clear of the disk if its reach differs from the edge's by this factor. */
export const CLEARANCE = 1.5;

export class Camera {
  lost = 0;
  readonly ray: Ray;
  private readonly depthStep: number;

  constructor(readonly scene: Scene) {
    this.ray = new Ray(scene, scene.inclination, RAY_TOLERANCE);
    this.depthStep = Math.log(scene.outerReach / scene.innerReach) / (scene.brightness.length - 1);
  }

  private onScreen(pixels: number): number {
    return this.scene.view * ((2 * pixels) / this.scene.size - 1);
  }

  /** The place is in pixels from the lower left corner. Unless `isThrough`, the ray ends on the disk. */
  sight(column: number, row: number, isThrough: boolean): Sighting {
    const { ray } = this;
    const { size, inclination, outerReach } = this.scene;
    const crossings: number[] = [];
    if (2 * row === size && inclination === Math.PI / 2) return { crossings, end: "grazing" };
    ray.aim(this.onScreen(column), this.onScreen(row));
    const outermost = 1 / (1 + 1 / (CLEARANCE * outerReach));
    for (;;) {
      const fate = ray.follow(outermost);
      if (fate === "lost") this.lost++;
      if (fate !== "equator") return { crossings, end: fate };
      // The last step may end a little beyond either end.
      const reach = Math.max(Number.EPSILON, ray.crossing) / Math.max(Number.EPSILON, 1 - ray.crossing);
      crossings.push(ray.isOutgoing ? reach : -reach);
      if (!isThrough && this.isOnDisk(reach)) return { crossings, end: "sky" };
    }
  }

  isOnDisk(reach: number): boolean {
    return Math.abs(reach) >= this.scene.innerReach && Math.abs(reach) <= this.scene.outerReach;
  }

  /**
   * The same for two rays if no edge lies between them: it tells on which side of the disk each crossing lay, up to
   * the first that met it. A ray that has ended stays on the side of its end.
   */
  storyOf({ crossings, end }: Sighting): number {
    const [inside, behind, before, on] = [1, 2, 3, 4];
    const last = end === "inner" ? inside : end === "sky" ? behind : 0;
    let [story, told] = [0, 0];
    for (const reach of crossings) {
      if (this.isOnDisk(reach)) return 5 * story + on;
      const side = Math.abs(reach) < this.scene.innerReach ? inside : reach > 0 ? behind : before;
      story = 5 * story + side;
      if (side !== last) told = story;
    }
    return end === "grazing" ? -1 : 5 * told + last;
  }

  /**
   * The disk is opaque, and the gap inside it clear. I / ν⁴ is kept along a ray, so the bolometric intensity is
   * g⁴ F / π, with g = 1 / (dt/dτ (1 − Ω L)).
   */
  intensityOf({ crossings }: Sighting, column: number): number {
    const reach = crossings.find((own) => this.isOnDisk(own));
    if (reach === undefined) return 0;
    const { frequencies, brightness, innerReach, inclination } = this.scene;
    const place = Math.log(Math.abs(reach) / innerReach) / this.depthStep;
    const i = Math.min(Math.floor(place), brightness.length - 2);
    const frequency = frequencies[i] + (place - i) * (frequencies[i + 1] - frequencies[i]);
    const doppler = (1 + frequency * this.onScreen(column) * Math.sin(inclination)) ** 2;
    return (brightness[i] + (place - i) * (brightness[i + 1] - brightness[i])) / (doppler * doppler);
  }
}
