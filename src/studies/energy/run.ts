import { rootBetween } from "../../core/find-root.js";
import { evenlySpaced } from "../../core/linear/vectors.js";
import { brief } from "../../core/no-solution.js";
import type { Task } from "../description/description.js";
import { limitAtInnerEnd } from "../geometry/limit.js";
import { geometryOf } from "../geometry/of-solution.js";
import type { Condition, Stress } from "./stress.js";
import { Section, violationsAlong } from "./violations.js";

type Value = number | null;
type Profile = "density" | "radialPressure" | "polarPressure" | "azimuthalPressure";

export interface Energy {
  /** `errorEstimate` is in the unit of the density. */
  rows: ({ radius: number; r?: number; errorEstimate: Value } & Record<Profile, Value>)[];
  holds: Record<Condition, boolean>;
  /** Between two radii, of which the outer is null at infinity; for a given metric, in its own r as well. */
  violations: { condition: Condition; theta: number; from: Value; to: Value; fromR?: Value; toR?: Value }[];
  notes: string[];
}

/** In degrees: where there is spin, the conditions are tested along these lines. */
const ANGLES = [90, 75, 60, 45, 30, 15, 3];

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

function rowsOf(section: Section, theta: number, asked?: number[]): Energy["rows"] {
  const { geometry, places, noise } = section;
  const radii = places.map((x) => section.radiiAt(x).radius);
  const placeOf = (radius: number): number => {
    const i = radii.findIndex((own) => own <= radius);
    const excess = (x: number): number => section.radiiAt(x).radius - radius;
    return i < 1
      ? NaN
      : rootBetween(
          excess,
          [places[i], radii[i] - radius],
          [places[i - 1], radii[i - 1] - radius],
          Number.EPSILON,
        );
  };
  const least = Math.min(...radii.filter(Number.isFinite));
  const most = Math.min(
    radii.find(Number.isFinite) ?? Infinity,
    least + 6 * Math.max(geometry.unit, least / 2),
  );
  return (asked ?? evenlySpaced(least, most, 62).slice(1, -1)).map((radius) => {
    const x = placeOf(radius);
    const stressAt = (at: number): Stress => section.stressAt(at, theta);
    // On the horizon itself the chart fails, and the mean of its two sides doesn't.
    const sides = Math.abs(x) < 1e-3 && geometry.inside ? [3e-3, -1e-5] : [x];
    const { density, pressures, terms } = Number.isNaN(x)
      ? { density: NaN, pressures: [], terms: NaN }
      : stressAt(sides[0]);
    const errorEstimate =
      noise * terms + (sides.length > 1 ? 2 * Math.abs(density - stressAt(sides[1]).density) : 0);
    const shown = (value = NaN): Value =>
      Number.isFinite(value) ? (Math.abs(value) > noise * terms ? value : 0) : null;
    const { r } = Number.isNaN(x) ? { r: undefined } : section.radiiAt(x);
    return {
      ...{
        radius,
        ...(r !== undefined && { r }),
        density: shown(density),
        radialPressure: shown(pressures[0]),
      },
      ...{ polarPressure: shown(pressures[1]), azimuthalPressure: shown(pressures[2]) },
      errorEstimate: Number.isFinite(errorEstimate) ? errorEstimate : null,
    };
  });
}

export function run({ solution, options }: Task<{ radius?: number[]; theta: number }>): Energy {
  const geometry = geometryOf(solution(), "an energy condition");
  const section = new Section(geometry);
  const edgeAt = (x: number): { radius: Value; r?: Value } => {
    if (x === 1 && geometry.outer !== "ds") return { radius: null, ...(geometry.radiusAt && { r: null }) };
    const { radius, r } = section.radiiAt(x);
    if (Number.isFinite(radius) || x !== 0) return { radius: Number.isFinite(radius) ? radius : null, r };
    return { radius: limitAtInnerEnd((near) => section.radiiAt(near).radius).value || 0, r };
  };
  const angles = geometry.isSpherical
    ? [90]
    : [...new Set([...ANGLES, Math.min(options.theta, 180 - options.theta)])];
  const violations = angles.flatMap((theta) =>
    Object.entries(violationsAlong(section, radians(theta))).flatMap(([condition, stretches]) =>
      stretches.map((stretch) => {
        const [from, to] = stretch.map(edgeAt);
        const own = geometry.radiusAt && { fromR: from.r, toR: to.r };
        return { condition: condition as Condition, theta, from: from.radius, to: to.radius, ...own };
      }),
    ),
  );
  const failures = (condition: Condition): Energy["violations"] =>
    violations.filter((own) => own.condition === condition);
  const conditions: Condition[] = ["null", "weak", "strong", "dominant"];
  const remarkOn = (condition: Condition): string[] => {
    const [first] = failures(condition);
    if (!first) return [];
    const stretches = failures(condition)
      .filter(({ theta }) => theta === first.theta)
      .map(
        ({ from, to, fromR = from, toR = to }) =>
          `from ${brief(fromR ?? 0, 6)} to ${toR === null ? "infinity" : brief(toR, 6)}`,
      );
    const angles = [...new Set(failures(condition).map(({ theta }) => `${theta}°`))];
    const where = geometry.isSpherical ? "" : ` at θ = ${angles.join(", ")}; at ${angles[0]}`;
    return [
      `The ${condition} energy condition fails${where} for ${geometry.radiusAt ? "r" : "radii"} ${stretches.join(", and ")}.`,
    ];
  };
  const scope =
    geometry.inner === "horizon" && !geometry.inside ? ["Only the outside of the horizon is known."] : [];
  return {
    rows: rowsOf(section, radians(options.theta), options.radius),
    holds: Object.fromEntries(
      conditions.map((condition) => [condition, failures(condition).length === 0]),
    ) as Energy["holds"],
    violations,
    notes: [...conditions.flatMap(remarkOn), ...scope],
  };
}
