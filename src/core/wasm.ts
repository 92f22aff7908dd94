/** The inner loops that are written in WebAssembly: each .wat file under src/core, by its name. */
let bytesOf: ((name: string) => Uint8Array) | undefined;

/** A host says here how to get a module, assembled. */
export function provideWasm(source: (name: string) => Uint8Array): void {
  bytesOf = source;
}

/** A new instance. Undefined where there is no WebAssembly, no SIMD, or no address space for its memory (`ulimit -v`). */
export function wasmExports<Exports>(name: string): Exports | undefined {
  if (!bytesOf) return undefined;
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(bytesOf(name) as BufferSource)).exports as Exports;
  } catch {
    return undefined;
  }
}
