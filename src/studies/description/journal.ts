/** How long work survives an interrupt or a full disk. The command keeps it beside --out until the result is written. */

export interface Journal {
  /** What an earlier run of the very same command has set under this key. */
  get(key: string): unknown;
  /** A finished piece of the work: plain data, which may hold NaN and Float64Array. */
  set(key: string, value: unknown): void;
  /** The result so far, for work that can't be taken up in the middle. It is asked for now and then, and saved. */
  draft(result: () => object): void;
}

export const NO_JOURNAL: Journal = { get() {}, set() {}, draft() {} };

/** A piece of work, which a run that was interrupted may have done already. */
export async function kept<Piece>(
  journal: Journal,
  key: string,
  compute: () => Piece | Promise<Piece>,
): Promise<Piece> {
  const earlier = journal.get(key);
  if (earlier !== undefined) return earlier as Piece;
  const piece = await compute();
  journal.set(key, piece);
  return piece;
}
