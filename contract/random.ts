/** Uniform numbers in [0, 1) from Park and Miller's generator, so that every run takes the same decisions. */
export function seededRandom(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = 1 + ((seed * 7919 + 123456789) % (modulus - 1));
  return () => {
    // This is exact, and several times as fast as % on numbers of over 32 bits.
    const product = state * 48271;
    state = product - Math.floor(product / modulus) * modulus;
    return state / modulus;
  };
}
