/** Uniform numbers in [0, 1) from Park and Miller's generator, so that every run takes the same decisions. */
export function seededRandom(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = 1 + ((seed * 7919 + 123456789) % (modulus - 1));
  return () => (state = (state * 48271) % modulus) / modulus;
}
