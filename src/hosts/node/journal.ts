/** Keeps a sweep's points on disk as they come, one a line, so that an interrupted run can resume. */
import { appendFileSync, existsSync, fstatSync, openSync, readFileSync, rmSync } from "node:fs";
import { InputError } from "../../../contract/input-error.js";
import { digestOf } from "../../core/digest.js";
import { fileError } from "./read-text.js";
import type { CarryingPoint as Point } from "../../studies/columns/columns.js";

export class Journal {
  readonly path: string;
  readonly known = new Map<number, Point>();
  private readonly descriptor: number;

  /** The sweep's id is part of the name, so another sweep to the same file neither reads nor spoils it. */
  constructor(
    output: string,
    private readonly id: string,
  ) {
    this.path = `${output}.${id.slice(0, 8)}.partial`;
    try {
      for (const line of existsSync(this.path) ? readFileSync(this.path, "utf8").split("\n") : []) {
        const entry = line.slice(line.indexOf(" ") + 1).trimEnd();
        // A line that a kill has cut short fails this, and its point is solved again.
        if (line.startsWith(`${digestOf(id + entry)} `))
          this.known.set(...(JSON.parse(entry) as [number, Point]));
      }
      this.descriptor = openSync(this.path, "a");
    } catch (error) {
      throw fileError("write", this.path, error);
    }
  }

  add(index: number, point: Point): void {
    const entry = JSON.stringify([index, point]);
    try {
      appendFileSync(this.descriptor, `\n${digestOf(this.id + entry)} ${entry}`);
    } catch (error) {
      const { message } = fileError("write", this.path, error);
      throw new InputError(message, "The points so far are kept, and the same command goes on from them.");
    }
  }

  /** A sweep that was refused should leave nothing behind. */
  removeIfEmpty(): void {
    if (fstatSync(this.descriptor).size === 0) this.remove();
  }

  remove(): void {
    rmSync(this.path, { force: true });
  }
}
