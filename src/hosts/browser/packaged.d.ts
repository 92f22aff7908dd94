/** scripts/build-playground.js makes these modules. */
declare module "packaged:texts" {
  /** The files in equations/, by their paths. */
  const texts: Record<string, string>;
  export default texts;
}

declare module "packaged:wasm" {
  /** The assembled inner loops, in base 64. */
  const wasm: Record<string, string>;
  export default wasm;
}
