/** 128 bits that tell texts apart by accident or edit. Loading node:crypto would take longer than a solve. */
export function digestOf(text: string): string {
  let [a, b, c, d] = [0x6a09e667, 0x3c6ef372, 0x510e527f, 0x1f83d9ab];
  for (let i = 0; i < text.length + 4; i++) {
    const code = i < text.length ? text.charCodeAt(i) : text.length;
    a = Math.imul(a ^ code, 0x9e3779b1);
    b = Math.imul(b ^ code ^ (a >>> 15), 0x85ebca6b);
    c = Math.imul(c + (b >>> 13) + code, 0xc2b2ae35);
    d = Math.imul(d ^ (c >>> 16), 0x27d4eb2f) + b;
    a ^= d >>> 11;
  }
  return [a, b, c, d].map((lane) => (lane >>> 0).toString(16).padStart(8, "0")).join("");
}
