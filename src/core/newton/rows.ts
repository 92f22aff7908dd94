/** Which equation stands in which row of the discrete system. */
import type { Differentiable, Kernel } from "../../../contract/kernel.js";
import type { Stencil } from "../grids/axis.js";
import type { Grid, Site } from "../grids/grid.js";
import { brief } from "../no-solution.js";

/** The rows of a part of the kernel at one site. */
export type Block = { row: number; part: Differentiable; site: Site };
/** The rows that make one mode of one field continuous across a joint. */
export type Seam = { row: number; field: number; mode: number; sides: [Stencil, Stencil] };

/** The local rows, in order along the axis. Conditions on the solution as a whole come after them. */
export class LocalRows {
  readonly blocks: Block[] = [];
  /** The same, part by part, since a kernel runs fastest at many sites at once. */
  readonly byPart = new Map<Differentiable, Block[]>();
  readonly seams: Seam[] = [];
  /** Each row touches the columns from its start to before its end. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];

  constructor(
    readonly kernel: Kernel,
    readonly grid: Grid,
  ) {
    const { axis, modes, sites } = grid;
    this.addBlocks(kernel.lowerConditions, grid.ringAt(axis.from));
    let done = 0;
    for (const { pointsBefore, sides } of axis.joints) {
      this.addBlocks(kernel.equations, sites.slice(done, (done = pointsBefore * modes)));
      grid.orders.forEach((order, field) => this.addSeams(field, sides(order)));
    }
    this.addBlocks(kernel.equations, sites.slice(done));
    this.addBlocks(kernel.upperConditions, grid.ringAt(axis.to));
  }

  get count(): number {
    return this.starts.length;
  }

  describe(row: number): string {
    const { kernel } = this;
    const block = this.blocks.find((b) => row >= b.row && row < b.row + b.part.names.length);
    if (!block) return "a field";
    const name = block.part.names[row - block.row];
    if (block.part !== kernel.equations) return `the condition "${name}"`;
    const place = [block.site.x, block.site.angle.theta];
    return `the equation "${name}" at ${kernel.coordinates.map((c, i) => `${c.name} = ${brief(place[i])}`).join(", ")}`;
  }

  private addRows(count: number, [start, end]: [number, number]): void {
    for (let i = 0; i < count; i++) {
      this.starts.push(start);
      this.ends.push(end);
    }
  }

  private addBlocks(part: Differentiable, sites: Site[]): void {
    const own = this.byPart.get(part) ?? [];
    this.byPart.set(part, own);
    for (const site of sites) {
      const block = { row: this.count, part, site };
      this.blocks.push(block);
      own.push(block);
      this.addRows(part.names.length, this.grid.reach(site.stencils));
    }
  }

  private addSeams(field: number, sides: [Stencil, Stencil]): void {
    const { columns, modes, orders } = this.grid;
    const [left, right] = sides;
    for (let mode = 0; mode < modes; mode++) {
      this.seams.push({ row: this.count, field, mode, sides });
      this.addRows(orders[field], [
        columns[field][left.first],
        columns[field][right.first + right.count - 1] + modes,
      ]);
    }
  }
}
