/** Keeps the finished pieces of a study on disk as they come, one a line, so that an interrupted run can resume. */
import { appendFileSync, closeSync, existsSync, openSync, readFileSync, rmSync } from "node:fs";
import { digestOf } from "../../core/digest.js";
import { fileError } from "./read-text.js";

/** What JSON has no words for goes in an object with one key, which no name in a theory can be. */
function replaced(_: string, value: unknown): unknown {
  if (value instanceof Float64Array) return { "#array": [...value] };
  return typeof value === "number" && !Number.isFinite(value) ? { "#number": String(value) } : value;
}

function revived(_: string, value: { "#array"?: number[]; "#number"?: string } | null): unknown {
  if (value?.["#array"]) return Float64Array.from(value["#array"]);
  return value?.["#number"] ? Number(value["#number"]) : value;
}

export class JournalFile<Key, Piece> {
  readonly path: string;
  /** From earlier runs. */
  readonly known = new Map<Key, Piece>();
  private descriptor: number | undefined;

  /** The work's id is part of the name, so other work for the same output neither reads nor spoils it. */
  constructor(
    output: string,
    private readonly id: string,
  ) {
    this.path = `${output}.${id.slice(0, 8)}.partial`;
    try {
      for (const line of existsSync(this.path) ? readFileSync(this.path, "utf8").split("\n") : []) {
        const entry = line.slice(line.indexOf(" ") + 1).trimEnd();
        // A line that a kill has cut short fails this, and its piece is done again.
        if (line.startsWith(`${digestOf(id + entry)} `))
          this.known.set(...(JSON.parse(entry, revived) as [Key, Piece]));
      }
    } catch (error) {
      throw fileError("read", this.path, error);
    }
  }

  add(key: Key, piece: Piece): void {
    const entry = JSON.stringify([key, piece], replaced);
    try {
      this.descriptor ??= openSync(this.path, "a");
      appendFileSync(this.descriptor, `\n${digestOf(this.id + entry)} ${entry}`);
    } catch (error) {
      throw fileError("write", this.path, error);
    }
  }

  remove(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
    if (existsSync(this.path)) rmSync(this.path);
  }
}
