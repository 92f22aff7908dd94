/**
 * GMRES for many right-hand sides, in the "adaptive simpler" form of Jiránek and Rozložník (Numer. Algorithms 53, 93).
 * Each solve starts in the space that the earlier ones built, so the operator's few hard directions are found only once.
 */
import type { Operator } from "./krylov.js";
import { length, plus, rowTimes, scale } from "./vectors.js";

/** Beyond this many directions, orthogonalising against them costs more than they save. The first are the hard ones. */
const KEPT_DIRECTIONS = 48;
/** A residual that has not shrunk to this share is too like the last direction to be the next one. */
const PROGRESS = 0.9;

export class RecycledGmres {
  /** A · directions = images · triangle, where the images are orthonormal and the triangle is stored by columns. */
  private readonly directions: Float64Array[] = [];
  private readonly images: Float64Array[] = [];
  private readonly triangle: number[][] = [];

  constructor(private readonly apply: Operator) {}

  /** Undefined if it gives up. */
  solve(b: Float64Array, maxIterations: number, tolerance: number): Float64Array | undefined {
    const { directions, images, triangle } = this;
    for (const list of [directions, images, triangle]) list.splice(KEPT_DIRECTIONS);
    const goal = tolerance * length(b);
    const residual = b.slice();
    const weights = images.map((image) => removeComponent(residual, image));
    for (let step = 0, before = Infinity, left = length(residual); !(left <= goal); step++) {
      if (step === maxIterations) return undefined;
      const direction =
        left < PROGRESS * before ? scale(residual.slice(), 1 / left) : images[images.length - 1];
      if (!direction || !this.extend(direction)) return undefined;
      weights.push(removeComponent(residual, images[images.length - 1]));
      [before, left] = [left, length(residual)];
    }
    const x = new Float64Array(b.length);
    for (let i = weights.length - 1; i >= 0; i--) {
      const weight = weights[i] / triangle[i][i];
      for (let j = 0; j < i; j++) weights[j] -= weight * triangle[i][j];
      plus(x, weight, directions[i], x);
    }
    return x;
  }

  /** False if the direction's image is nothing new, or not finite. */
  private extend(direction: Float64Array): boolean {
    const image = this.apply(direction);
    const column = this.images.map((earlier) => removeComponent(image, earlier));
    const rest = length(image);
    if (!(rest > 0 && rest < Infinity)) return false;
    this.directions.push(direction);
    this.images.push(scale(image, 1 / rest));
    this.triangle.push([...column, rest]);
    return true;
  }
}

/** Takes from v its component along a unit vector, and returns that. */
function removeComponent(v: Float64Array, unit: Float64Array): number {
  const component = rowTimes(unit, 0, v, 0, v.length);
  plus(v, -component, unit, v);
  return component;
}
