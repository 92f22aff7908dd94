/** Watches the temperature along a march, for the place where it would vanish. Places are shares of the way. */
import { rootBetween } from "../../core/find-root.js";

/** Once the temperature has fallen to this share, it goes as a power of the way that is left. */
const COOL = 0.2;
/** At this share it has all but vanished. */
const COLD = 0.01;
/** Temperatures that differ by less than this factor show their errors as much as their power. */
const LEAST_CHANGE = 1.1;
/** The goal is out of reach if it is so many times as far as the place where the temperature would vanish. */
const OUT_OF_REACH = 3;
/** That place is looked for between so many of the last step, and found to this share of its distance. */
const SEARCHED = { nearest: 1e-6, farthest: 1e3, accuracy: 1e-6 };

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
  const [near, far] = [SEARCHED.nearest, SEARCHED.farthest].map(Math.log);
  // With a dilaton the temperature may fall for ever, and ever more slowly.
  if (!(mismatch(near) > 0 && mismatch(far) < 0)) return undefined;
  const root = rootBetween(mismatch, [near, mismatch(near)], [far, mismatch(far)], SEARCHED.accuracy);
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
    return this.remaining < COLD;
  }

  record(share: number, temperature: number): void {
    this.hottest = Math.max(this.hottest, temperature);
    this.remaining = temperature / this.hottest;
    const last = this.samples.at(-1)?.temperature ?? NaN;
    if (share >= (this.extremal ?? Infinity)) this.extremal = undefined;
    if (temperature < last && temperature * LEAST_CHANGE > last) return;
    this.samples = [...this.samples.slice(-2), { share, temperature }];
    const left = this.remaining < COOL && this.samples.length === 3 && distanceToZero(this.samples);
    this.extremal = left ? share + left : undefined;
  }

  get isGoalOutOfReach(): boolean {
    if (this.extremal === undefined) return false;
    const { share } = this.samples[2];
    return 1 - share > OUT_OF_REACH * (this.extremal - share);
  }
}
