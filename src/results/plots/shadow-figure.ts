import { brief } from "../../core/no-solution.js";
import type { ScreenPoint } from "../../studies/light/edge.js";
import { kerrEdge } from "../../studies/light/kerr.js";
import type { Shadow } from "../../studies/light/shadow.js";
import { roughly, supportedDigits } from "../digits.js";
import type { Curve, Figure, Panel } from "./figure.js";
import { titleOf } from "./labels.js";
import { constantAmong, remarkOn } from "./noise.js";
import type { Table } from "./page.js";

/** The shadow beside Kerr's of the same mass and spin, and the gap between them, which the eye would often miss. */
export function shadowFigure({
  theory,
  solution,
  inclination,
  mass,
  spin,
  curve,
  offset,
  smooth,
  errorEstimate,
  microarcsecondsPerMass,
}: Shadow): Figure {
  // Without a mass, another length stands in as the unit.
  const hasMass = solution.outputs.mass !== null && !(solution.outputs.mass <= 0);
  const centre = offset / mass;
  const edge = curve.map(([a, b]): ScreenPoint => [a / mass, b / mass]);
  const polar = edge
    .map(([a, b]) => ({ angle: Math.atan2(b, a - centre), radius: Math.hypot(a - centre, b) }))
    .sort((p, q) => p.angle - q.angle);
  const kerr = polar.map(({ angle }) => kerrEdge(spin, (inclination * Math.PI) / 180, centre, angle));
  const [scale, unit] = microarcsecondsPerMass
    ? [microarcsecondsPerMass, "μas"]
    : [1, hasMass ? "M" : brief(mass)];
  const closed = (points: ScreenPoint[]): ScreenPoint[] =>
    [...points, points[0]].map(([a, b]) => [scale * a, scale * b]);
  const own = { label: theory.name, style: smooth ? "solid" : "points" } as const;
  const curves: Curve[] = [{ ...own, points: closed(edge) }];
  const panels: Panel[] = [{ x: `a / ${unit}`, y: `b / ${unit}`, isSquare: true, curves }];
  const hasKerr = hasMass && kerr.every(Number.isFinite);
  if (hasKerr) {
    curves.push({
      label: `Kerr, J / M² = ${brief(spin)}`,
      style: "dashed",
      isReference: true,
      points: closed(
        polar.map(({ angle }, i) => [centre + kerr[i] * Math.cos(angle), kerr[i] * Math.sin(angle)]),
      ),
    });
    const gaps = polar.map(({ angle, radius }, i): ScreenPoint => [
      (angle * 180) / Math.PI,
      radius - kerr[i],
    ]);
    const constant = constantAmong(gaps.map(([, value]) => ({ value, error: errorEstimate })));
    panels.push({
      x: "degrees from the a axis",
      y: `(radius − Kerr's) / M${constant ? ` (${remarkOn(constant)})` : ""}`,
      xRange: [-180, 180],
      curves: [{ ...own, points: gaps.map(([angle, gap]) => [angle, constant?.value ?? gap]) }],
    });
  }
  const remarks = [
    !smooth && "not one smooth curve",
    hasMass && !hasKerr && "Kerr has no horizon at this spin",
  ];
  return {
    title: [titleOf(`shadow of ${theory.name} at ${brief(inclination)}°`, solution.parameters), ...remarks]
      .filter(Boolean)
      .join("; "),
    columns: panels.length,
    panels,
  };
}

export function shadowTables({
  areaRadius,
  width,
  height,
  offset,
  mass,
  errorEstimate,
  notes,
}: Shadow): Table[] {
  const rows = Object.entries({ areaRadius, width, height, offset, mass }).map(([name, value]) => [
    name,
    supportedDigits(value, errorEstimate, mass),
  ]);
  return [
    {
      caption: [`Error estimate ${roughly(errorEstimate)} masses.`, ...notes].join(" "),
      header: ["name", "value"],
      rows,
    },
  ];
}
