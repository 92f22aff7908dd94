/** scripts/build-playground.js makes these modules. */
declare module "packaged:texts" {
  /** The files in equations/ and templates/, by their paths. */
  const texts: Record<string, string>;
  export default texts;
  /** The theory of the catalogue that the page opens on. */
  export const firstTheory: string;
}

declare module "packaged:code" {
  /** The kernel of the theory that the page opens on, by its name. */
  export const kernels: Record<string, string>;
  /** The assembled inner loops, in base 64. */
  export const wasm: Record<string, string>;
}
