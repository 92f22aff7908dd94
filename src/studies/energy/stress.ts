/** The matter that general relativity would need for a metric: T = G / 8π, in the frame in which it is at rest. */
import { curvatureAt } from "../geometry/curvature.js";
import type { Metric } from "../geometry/geometry.js";

export interface Stress {
  density: number;
  /** Along the radius, along θ and along φ. Inside a horizon the first lies along t. */
  pressures: number[];
  /** Negative where energy flows in every frame, which is Hawking and Ellis's type IV. */
  discriminant: number;
  /** The size of the terms that cancel in all of these. */
  terms: number;
}

export function stressOf(metric: Metric): Stress {
  const { inverse, einstein, couplings, kretschmann } = curvatureAt(metric);
  const principal: number[] = [];
  const discriminants = couplings.map((coupling, a) => {
    const b = 3 - a;
    const [mean, half] = [
      (einstein[a] + einstein[b]) / (16 * Math.PI),
      (einstein[a] - einstein[b]) / (16 * Math.PI),
    ];
    const square = half * half + coupling / (8 * Math.PI) ** 2;
    const split = (half < 0 ? -1 : 1) * Math.sqrt(Math.max(0, square));
    [principal[a], principal[b]] = [mean + split, mean - split];
    return Math.sign(square) * Math.sqrt(Math.abs(square));
  });
  const time = inverse.findIndex((entry) => entry < 0);
  const density = -principal[time];
  principal[time] = principal[0];
  // Beside a horizon the lapse is the difference of larger terms, and so is a circle's curvature beside the axis.
  const size = Math.abs(inverse[2]) + Math.abs(inverse[3]) + Math.sqrt(Math.abs(kretschmann));
  const { tt, tphi } = metric;
  const cancelled = 1 + Math.abs(tt.value) + Math.abs(tphi.value ** 2 * inverse[3]);
  const terms = (size * (1 + cancelled * Math.abs(inverse[0]))) / (8 * Math.PI);
  return { density, pressures: principal.slice(1), discriminant: Math.min(...discriminants), terms };
}

export type Condition = "null" | "weak" | "strong" | "dominant";

/** Each of these is not negative wherever the conditions that it names hold. */
export const INEQUALITIES: { of(stress: Stress): number; conditions: Condition[] }[] = [
  { of: ({ discriminant }) => discriminant, conditions: ["null", "weak", "strong", "dominant"] },
  { of: ({ density }) => density, conditions: ["weak", "dominant"] },
  { of: ({ density, pressures }) => pressures.reduce((sum, p) => sum + p, density), conditions: ["strong"] },
  ...[0, 1, 2].flatMap((i) => [
    {
      of: (s: Stress) => s.density + s.pressures[i],
      conditions: ["null", "weak", "strong", "dominant"] as Condition[],
    },
    { of: (s: Stress) => s.density - s.pressures[i], conditions: ["dominant"] as Condition[] },
  ]),
];
