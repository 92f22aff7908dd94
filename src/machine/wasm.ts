/**
 * The loops that run in WebAssembly: each class of loops/ and each .wat file under src, by its name. An instance gets a memory of a
 * fixed size. To grow one would detach its buffer, at which V8 throws away all optimised code that reads typed arrays;
 * and one with no maximum reserves what address space there is.
 */

export interface Instance<Loops> {
  loops: Loops;
  /** Their memory, which starts as zeros. */
  buffer: ArrayBuffer;
}

/** Gives loops with so many bytes of memory at least. */
export type Instances<Loops> = (bytes: number) => Instance<Loops>;

const PAGE_BYTES = 2 ** 16;
/** Enough for most jobs. Pages that are never touched cost nothing, but that V8 counts them towards a collection. */
const AMPLE_BYTES = 2 ** 22;

let bytesOf: ((name: string) => Uint8Array) | undefined;

/** The modules that are compiled so far. A thread is handed those of the one that starts it. */
export const compiledModules = new Map<string, WebAssembly.Module>();

/** A host says here how to get a module, assembled. */
export function provideWasm(source: (name: string) => Uint8Array): void {
  bytesOf = source;
}

/** Undefined where there is no WebAssembly, no vector instructions, or no address space for the memory. */
export function instantiate<Loops>(
  name: string,
  bytes: number,
  at: Record<string, number> = {},
): Instance<Loops> | undefined {
  if (!bytesOf) return undefined;
  try {
    const module = compiledModules.get(name) ?? new WebAssembly.Module(bytesOf(name) as BufferSource);
    compiledModules.set(name, module);
    const pages = Math.ceil(bytes / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { exports } = new WebAssembly.Instance(module, { room: { memory }, at });
    return { loops: exports as Loops, buffer: memory.buffer };
  } catch {
    // If not even this little can be had, each further try would only cost a few collections of garbage.
    if (bytes <= AMPLE_BYTES) bytesOf = undefined;
    return undefined;
  }
}

/** `plain` has the same loops in JavaScript, which must round alike: no digit may depend on which of them ran. */
export const instancesOf =
  <Loops>(name: string, plain: (buffer: ArrayBuffer) => Loops): Instances<Loops> =>
  (bytes) =>
    instantiate<Loops>(name, bytes) ?? plainInstances(plain)(bytes);

export const plainInstances =
  <Loops>(plain: (buffer: ArrayBuffer) => Loops): Instances<Loops> =>
  (bytes) => {
    const buffer = new ArrayBuffer(16 * Math.ceil(bytes / 16));
    return { loops: plain(buffer), buffer };
  };

/** The same instance for as long as its memory is large enough. */
export function reused<Loops>(instances: Instances<Loops>): Instances<Loops> {
  let current: Instance<Loops> | undefined;
  return (bytes) =>
    current && current.buffer.byteLength >= bytes
      ? current
      : (current = instances(Math.max(AMPLE_BYTES, Math.min(2 * bytes, bytes + 2 ** 28))));
}
