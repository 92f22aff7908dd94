/** Watches the temperature along a march, for the place where it would vanish. Places are shares of the way. */
import { rootBetween } from "../../core/find-root.js";
import { DISTINCT, FORECAST, NEAR, NEGLIGIBLE, SLIGHT } from "../../core/precision.js";

/** Once the temperature has fallen to this share, it goes as a power of the way that is left. */
const COOL = 0.2;

interface Sample {
  share: number;
  temperature: number;
}

/** How far beyond the last of three samples the power law through them vanishes; undefined if it never does. */
function distanceToZero([a, b, c]: Sample[]): number | undefined {
  const step = c.share - b.share;
  const power = (from: Sample, to: Sample, zero: number): number =>
    Math.log(from.temperature / to.temperature) / Math.log((zero - from.share) / (zero - to.share));
  const mismatch = (logarithm: number): number => {
    const zero = c.share + step * Math.exp(logarithm);
    return 1 - power(b, c, zero) / power(a, b, zero);
  };
  const [near, far] = [NEAR, 1 / NEGLIGIBLE].map(Math.log);
  // With a dilaton the temperature may fall for ever, and ever more slowly.
  if (!(mismatch(near) > 0 && mismatch(far) < 0)) return undefined;
  const root = rootBetween(mismatch, [near, mismatch(near)], [far, mismatch(far)], NEAR);
  return step * Math.exp(root);
}

export class ExtremalityForecast {
  /** Where the temperature would vanish, if the black hole is nearing such a place. */
  extremal: number | undefined;
  /** The last temperature, as a share of the highest. */
  private remaining = 1;
  private hottest = 0;
  private samples: Sample[] = [];

  constructor(firstTemperature: number) {
    this.record(0, firstTemperature);
  }

  get isCold(): boolean {
    return this.remaining < SLIGHT;
  }

  record(share: number, temperature: number): void {
    this.hottest = Math.max(this.hottest, temperature);
    this.remaining = temperature / this.hottest;
    const last = this.samples.at(-1)?.temperature ?? NaN;
    if (share >= (this.extremal ?? Infinity)) this.extremal = undefined;
    // Nearer temperatures show their errors as much as their power.
    if (temperature < last && temperature * (1 + DISTINCT) > last) return;
    this.samples = [...this.samples.slice(-2), { share, temperature }];
    const left = this.remaining < COOL && this.samples.length === 3 && distanceToZero(this.samples);
    this.extremal = left ? share + left : undefined;
  }

  get isGoalOutOfReach(): boolean {
    if (this.extremal === undefined) return false;
    const { share } = this.samples[2];
    return 1 - share > FORECAST * (this.extremal - share);
  }
}
