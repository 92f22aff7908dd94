/** The inner loops that are written in WebAssembly: each .wat file under src, by its name. */

export const PAGE_BYTES = 65536;

let bytesOf: ((name: string) => Uint8Array) | undefined;

/** A host says here how to get a module, assembled. */
export function provideWasm(source: (name: string) => Uint8Array): void {
  bytesOf = source;
}

const modules = new Map<string, WebAssembly.Module>();

/** A new instance. Undefined where there is no WebAssembly, no SIMD, or no address space for its memory (`ulimit -v`). */
export function wasmExports<Exports>(name: string, imports?: () => WebAssembly.Imports): Exports | undefined {
  if (!bytesOf) return undefined;
  try {
    const module = modules.get(name) ?? new WebAssembly.Module(bytesOf(name) as BufferSource);
    modules.set(name, module);
    return new WebAssembly.Instance(module, imports?.()).exports as Exports;
  } catch {
    return undefined;
  }
}
