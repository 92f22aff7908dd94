/** Walks in along the equator from far away, and finds the stretch of r that is the outside of the object. */
import { InputError } from "../../../../contract/input-error.js";
import { brief, NoSolution } from "../../../core/no-solution.js";
import { lastWith } from "../roots.js";
import { isOutside, isReal, type LineElement, type Shell } from "./line-element.js";

/** Radii lie 3 % apart within a factor of 100 of the parameters' lengths, and 60 % apart out to a factor of 10⁹. */
export const RADII = { near: 100, nearStep: 1 / 32, far: 1e9, farStep: 1 / 2 };

export interface Stop extends Shell {
  /** Where the lapse or g^rr comes down to zero and rises again, or anything has a pole of even order. */
  isTouching?: boolean;
  /** Where the area is least. */
  isNeck?: boolean;
}

export interface Edge {
  /** The last radius that is outside, or the one at which something touches zero. */
  r: number;
  isTouching: boolean;
  /** The width of the outside, if it has two edges. */
  room?: number;
  /** At r = 0, how near it is to be looked at. */
  least?: number;
}

export interface Walk {
  /** Absent where the outside reaches as far as the radii go. */
  outer?: Edge;
  inner?: Edge;
  /** The stops between the edges, and those further in. */
  outside: Stop[];
  inside: Stop[];
  span: Span;
}

/** The radii that are sampled. An end is blurred if rounding set it. */
export interface Span {
  least: number;
  most: number;
  isBlurred: [inner: boolean, outer: boolean];
}

/** Towards either end a formula may be a small difference: Kerr's beside its ring, or r² − √(r⁴ + r) far away. */
function spanOf(element: LineElement): Span {
  const isBlurredAt = (r: number): boolean => {
    // Where the spheres keep their size, r = 0 is no end, and a small lapse there has lost nothing that matters.
    const { value, slope } = element.shellAt(r).area;
    return (
      Math.abs(r * slope) > value / RADII.near && element.roundingAt(r, 1e-4) > Math.sqrt(Number.EPSILON) / 10
    );
  };
  const [inner, outer] = (
    [
      [element.shortest, 1 / 10],
      [element.longest, 10],
    ] as const
  ).map(([length, factor]) => {
    for (let k = Math.log10(RADII.near); k < Math.log10(RADII.far); k++)
      if (isBlurredAt(length * factor ** k) && isBlurredAt(0.7 * length * factor ** k))
        return length * factor ** k;
    return undefined;
  });
  return {
    least: inner ?? element.shortest / RADII.far,
    most: outer ?? element.longest * RADII.far,
    isBlurred: [inner !== undefined, outer !== undefined],
  };
}

function fallingRadii({ shortest, longest }: LineElement, { least, most }: Span): number[] {
  const radii: number[] = [];
  for (let r = most; r > least;) {
    radii.push(r);
    const isNear = r < 2 * RADII.near * longest && r > shortest / RADII.near;
    r *= Math.exp(isNear ? -RADII.nearStep : -RADII.farStep);
  }
  return radii;
}

const TURNING = ["lapseSquared", "radial", "area"] as const;

/** The places between two neighbours at which something turns back: a pair of roots may hide on either side of one. */
function turnsBetween(element: LineElement, outer: Shell, inner: Shell): Stop[] {
  const turning = TURNING.filter((name) => outer[name].slope * inner[name].slope < 0);
  if (turning.length === 0) return [];
  const turns = turning.flatMap((name): Stop[] => {
    const [a, b] = [outer[name], inner[name]];
    const change = Math.max(Math.abs(a.slope), Math.abs(b.slope)) * (outer.r - inner.r);
    const isRounding = name !== "area" && change < Math.sqrt(Number.EPSILON) * Math.abs(a.value);
    if (isRounding) return [];
    const turn = element.shellAt(
      lastWith((r) => element.shellAt(r)[name].slope * a.slope > 0, outer.r, inner.r),
    );
    const { value, curvature } = turn[name];
    const scale = Math.max(Math.abs(turn.r), element.shortest);
    const isPole = !(Math.abs(value) * Math.sqrt(Number.EPSILON) < Math.abs(a.value) + Math.abs(b.value));
    const typical = Math.max(Math.abs(curvature) * scale ** 2, Math.abs(a.value), Math.abs(b.value));
    const isTouching = isPole || Math.abs(value) <= 4 * Number.EPSILON * typical;
    return [{ ...turn, isTouching, isNeck: name === "area" && a.slope > 0 }];
  });
  return turns.sort((a, b) => b.r - a.r);
}

function stopsOf(element: LineElement, span: Span): Stop[] {
  const radii = fallingRadii(element, span);
  const shells = radii.map((r) => element.shellAt(r));
  // Nothing happens at r = 0 in a wormhole's own coordinate, or in a shifted one.
  const last = shells[shells.length - 1];
  const goesOn = [last.lapseSquared, last.radial, last.area].every(
    ({ value, slope }) => Math.abs((last.r * slope) / value) < 1 / RADII.near,
  );
  if (goesOn) shells.push(...radii.toReversed().map((r) => element.shellAt(-r)));
  // An exponential may overflow where nothing else happens any more.
  while (!isReal(shells[0]) && shells[0].r > RADII.near * element.longest) shells.shift();
  const stops: Stop[] = [shells[0]];
  for (let i = 1; i < shells.length; i++)
    stops.push(...turnsBetween(element, shells[i - 1], shells[i]), shells[i]);
  return stops;
}

function requireLorentzian(shell: Shell): void {
  const place = `at r = ${brief(shell.r)}, far outside`;
  if (!isReal(shell))
    throw new InputError(
      `the metric is not a real number ${place}`,
      "Look for the root or the logarithm of a negative number, or for an overflow.",
    );
  const { lapseSquared, radial, area, phiphi } = shell;
  if (lapseSquared.value * radial.value > 0 && area.value > 0 && phiphi.value > 0) return;
  const signs = [-lapseSquared.value, radial.value, area.value, phiphi.value].map((g) =>
    g < 0 ? "−" : g > 0 ? "+" : "0",
  );
  throw new InputError(
    `the metric has the wrong signature: it is (${signs.join(" ")}) ${place}`,
    "It must be (− + + +), as in: line element -f * dt^2 + dr^2 / f + r^2 * dOmega^2",
  );
}

export function walkIn(element: LineElement): Walk {
  const span = spanOf(element);
  const stops = stopsOf(element, span);
  requireLorentzian(stops[0]);
  const isOut = (stop: Stop): boolean => isOutside(stop) && !stop.isTouching;
  const first = stops.findIndex(isOut);
  if (first < 0)
    throw new NoSolution(
      "unphysical",
      "nothing can stay at rest at any radius of this metric, as when a hole is too large for its cosmological horizon",
    );
  const end = stops.findIndex((stop, i) => i > first && !isOut(stop));
  const edgeBetween = (within: Stop, beyond: Stop): Edge => {
    const r = beyond.isTouching
      ? beyond.r
      : lastWith((at) => isOutside(element.shellAt(at)), within.r, beyond.r);
    // Rounding spreads a double root over half of the digits, but the slope's root is sharp.
    const { value, slope, curvature } = element.shellAt(r).lapseSquared;
    const [step, scale] = [slope / curvature, Math.max(Math.abs(r), element.shortest)];
    const isDouble =
      Math.abs(value) + Math.abs(slope * step) <= 4 * Number.EPSILON * (1 + 2 * curvature * scale ** 2);
    if (!(isDouble && Math.abs(step) < 1e-6 * scale)) return { r, isTouching: Boolean(beyond.isTouching) };
    return { r: Math.abs(r - step) < Number.EPSILON * scale ? 0 : r - step, isTouching: true };
  };
  const outer = first > 0 ? edgeBetween(stops[first], stops[first - 1]) : undefined;
  const inner = end > 0 ? edgeBetween(stops[end - 1], stops[end]) : undefined;
  if (outer && inner) outer.room = inner.room = outer.r - inner.r;
  return {
    ...{ outer, inner, span },
    outside: stops.slice(first, end > 0 ? end : undefined),
    inside: end > 0 ? stops.slice(end) : [],
  };
}
