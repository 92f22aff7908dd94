/** 128 bits that tell texts apart by accident or edit. Loading node:crypto would take longer than a solve. */
export function digestOf(text: string): string {
  const lanes = Int32Array.of(0x6a09e667, 0x3c6ef372, 0x510e527f, 0x1f83d9ab);
  for (let from = 0; from < text.length + 4; from += CHUNK)
    absorb(lanes, text, from, Math.min(from + CHUNK, text.length + 4));
  return Array.from(lanes, (lane) => (lane >>> 0).toString(16).padStart(8, "0")).join("");
}

/** V8 optimises a short function that is called often much sooner than one long loop. */
const CHUNK = 512;

/** Past the end of the text, its length stands in for the characters. */
function absorb(lanes: Int32Array, text: string, from: number, to: number): void {
  const { length } = text;
  let a = lanes[0];
  let b = lanes[1];
  let c = lanes[2];
  let d = lanes[3];
  for (let i = from; i < to; i++) {
    const code = i < length ? text.charCodeAt(i) : length;
    a = Math.imul(a ^ code, 0x9e3779b1);
    b = Math.imul(b ^ code ^ (a >>> 15), 0x85ebca6b);
    c = Math.imul((c + (b >>> 13) + code) | 0, 0xc2b2ae35);
    d = (Math.imul(d ^ (c >>> 16), 0x27d4eb2f) + b) | 0;
    a ^= d >>> 11;
  }
  lanes[0] = a;
  lanes[1] = b;
  lanes[2] = c;
  lanes[3] = d;
}
