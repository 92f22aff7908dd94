/**
 * GMRES for many right-hand sides, in the "adaptive simpler" form of Jiránek and Rozložník (Numer. Algorithms 53, 93).
 * Each solve starts in the space that the earlier ones built, so the operator's few hard directions are found only once.
 */
import { arenaOf, type Arena } from "../../machine/arena.js";
import { Algebra } from "../../machine/loops/algebra.js";
import type { Operator } from "./krylov.js";

/** Beyond this many directions, orthogonalising against them costs more than they save. The first are the hard ones. */
const KEPT_DIRECTIONS = 48;
/** A residual that has not shrunk to this share is too like the last direction to be the next one. */
const PROGRESS = 0.9;

export class RecycledGmres {
  /** A · directions = images · triangle, where the images are orthonormal and the triangle is stored by columns. */
  private readonly triangle: number[][] = [];
  private readonly arena: Arena<Algebra, Record<"residual" | "directions" | "images", number>>;

  /** `apply` must leave its argument alone. */
  constructor(
    private readonly apply: Operator,
    private readonly size: number,
    private readonly maxIterations: number,
  ) {
    const all = (KEPT_DIRECTIONS + maxIterations) * size;
    this.arena = arenaOf(Algebra, {}, { residual: size, directions: all, images: all });
  }

  /** Needed whenever the operator has changed. */
  forget(): void {
    this.triangle.length = 0;
  }

  /** Undefined if it gives up. */
  solve(b: Float64Array, tolerance: number): Float64Array | undefined {
    const { triangle, size } = this;
    const { loops, data, at } = this.arena;
    const { residual } = at;
    triangle.splice(KEPT_DIRECTIONS);
    data.set(b, residual);
    const goal = tolerance * this.lengthOf(residual);
    const weights = triangle.map((_, i) => this.removeImage(residual, i));
    for (let step = 0, before = Infinity, left = this.lengthOf(residual); !(left <= goal); step++) {
      const next = triangle.length;
      if (step === this.maxIterations || !(left < Infinity)) return undefined;
      if (left < PROGRESS * before) loops.scale(at.directions + next * size, 1 / left, residual, size);
      else loops.scale(at.directions + next * size, 1, at.images + (next - 1) * size, size);
      if (!this.extend()) return undefined;
      weights.push(this.removeImage(residual, next));
      [before, left] = [left, this.lengthOf(residual)];
    }
    const x = residual;
    data.fill(0, x, x + size);
    for (let i = weights.length - 1; i >= 0; i--) {
      const weight = weights[i] / triangle[i][i];
      for (let j = 0; j < i; j++) weights[j] -= weight * triangle[i][j];
      loops.addMultiple(x, weight, at.directions + i * size, size);
    }
    return data.slice(x, x + size);
  }

  /** False if the newest direction's image is nothing new, or not finite. */
  private extend(): boolean {
    const { triangle, size } = this;
    const { loops, data, at } = this.arena;
    const direction = at.directions + triangle.length * size;
    const image = at.images + triangle.length * size;
    data.set(this.apply(data.subarray(direction, direction + size)), image);
    const column = triangle.map((_, i) => this.removeImage(image, i));
    const rest = this.lengthOf(image);
    if (!(rest > 0 && rest < Infinity)) return false;
    loops.scale(image, 1 / rest, image, size);
    triangle.push([...column, rest]);
    return true;
  }

  private lengthOf(v: number): number {
    return Math.sqrt(this.arena.loops.dot(v, v, this.size));
  }

  /** Takes from v its component along one of the images, and returns that. */
  private removeImage(v: number, index: number): number {
    const { loops, at } = this.arena;
    const image = at.images + index * this.size;
    const component = loops.dot(image, v, this.size);
    loops.addMultiple(v, -component, image, this.size);
    return component;
  }
}
