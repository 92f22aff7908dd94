/** A closed curve as its distance from a centre, through samples at evenly spaced angles: a Fourier series. */
import { rootBetween } from "../../core/find-root.js";
import { dot } from "../../core/linear/vectors.js";

export const anglesOf = (count: number): number[] =>
  Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count);

export class Outline {
  private readonly cosines: number[] = [];
  private readonly sines: number[] = [];

  /** There is an even number of radii. */
  constructor(readonly radii: number[]) {
    const count = radii.length;
    const [cos, sin] = [Math.cos, Math.sin].map((wave) => anglesOf(count).map(wave));
    for (let k = 0; k <= count / 2; k++) {
      const weight = (k === 0 || k === count / 2 ? 1 : 2) / count;
      const along = (wave: number[]): number =>
        weight * radii.reduce((total, radius, i) => total + radius * wave[(i * k) % count], 0);
      this.cosines.push(along(cos));
      this.sines.push(along(sin));
    }
  }

  /** The radius, and its derivative by the angle. */
  at(angle: number): [number, number] {
    let [radius, slope] = [0, 0];
    for (let k = 0; k < this.cosines.length; k++) {
      const cos = Math.cos(k * angle);
      const sin = Math.sin(k * angle);
      radius += this.cosines[k] * cos + this.sines[k] * sin;
      slope += k * (this.sines[k] * cos - this.cosines[k] * sin);
    }
    return [radius, slope];
  }

  /** The size of the last terms, which bounds those that are left out if the series falls quickly. */
  get tail(): number {
    const terms = this.cosines.map((cosine, k) => Math.hypot(cosine, this.sines[k]));
    return terms.slice(-Math.max(3, terms.length >> 3)).reduce((a, b) => a + b);
  }

  /** √(area / π) */
  get areaRadius(): number {
    return Math.sqrt(dot(this.radii, this.radii) / this.radii.length);
  }

  /** How far the curve reaches from the centre in a direction. */
  reach(direction: number): number {
    const { radii } = this;
    const angles = anglesOf(radii.length);
    const reaches = angles.map((angle, i) => radii[i] * Math.cos(angle - direction));
    const best = Math.max(...reaches);
    const rise = (angle: number): number => {
      const [radius, slope] = this.at(angle);
      return slope * Math.cos(angle - direction) - radius * Math.sin(angle - direction);
    };
    const [before, after] = [-1, 1].map((side): [number, number] => {
      const angle = angles[reaches.indexOf(best)] + side * angles[1];
      return [angle, rise(angle)];
    });
    if (!(before[1] > 0 && after[1] < 0)) return best;
    const top = rootBetween(rise, before, after, 1e-12);
    return Math.max(best, this.at(top)[0] * Math.cos(top - direction));
  }
}
