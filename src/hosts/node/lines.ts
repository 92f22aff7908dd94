import type { Readable } from "node:stream";

/** The lines of a stream, and undefined for one that is longer than the limit, which is not kept in memory. */
export async function* linesOf(stream: Readable, limit: number): AsyncGenerator<string | undefined> {
  let pieces: Buffer[] = [];
  let length = 0;
  const add = (piece: Buffer): void => {
    length += piece.length;
    if (length > limit) pieces = [];
    else pieces.push(piece);
  };
  const take = (): string | undefined => {
    const line = length > limit ? undefined : Buffer.concat(pieces).toString();
    [pieces, length] = [[], 0];
    return line;
  };
  for await (let chunk of stream as AsyncIterable<Buffer>) {
    for (let end; (end = chunk.indexOf("\n")) >= 0; chunk = chunk.subarray(end + 1)) {
      add(chunk.subarray(0, end));
      yield take();
    }
    add(chunk);
  }
  if (length > 0) yield take();
}
