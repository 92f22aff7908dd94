/** The figures of the paper's sections II and III: interpolation, and the two validations of the solver. */
import { EQUATOR } from "../../contract/kernel.js";
import type { Approximation } from "../core/grids/grid.js";
import { newtonWeights } from "../core/grids/polynomials.js";
import { dot, evenlySpaced } from "../core/linear/vectors.js";
import { Profiles } from "../core/kernel/profiles.js";
import { KernelEvaluator } from "../core/kernel/evaluator.js";
import { curveOf, type Curve, type Figure, type Panel } from "../results/plots/figure.js";
import { INTERIOR, XS } from "./black-hole-figures.js";
import type { SolveOptions } from "../studies/search/problem.js";
import { solve } from "../studies/solve/solve.js";
import type { Theory } from "../core/theory.js";
import { SCHWARZSCHILD } from "./perturbative.js";

export function interpolationFigure(): Figure {
  const [centre, step, orders] = [2, 0.1, [0, 1, 2, 3, 4]];
  const xs = evenlySpaced(0.5, 3.5, 301);
  const taylor = (order: number, x: number): number =>
    orders.slice(0, order + 1).reduce((sum, k) => sum + (centre - x) ** k / centre ** (k + 1), 0);
  const newton = (order: number, x: number): number => {
    const nodes = orders.slice(0, order + 1).map((k) => centre + step * (k - Math.floor(order / 2)));
    const weights = new Float64Array(3 * nodes.length);
    newtonWeights(nodes, 0, nodes.length, x, weights);
    return dot(
      nodes.map((node) => 1 / node),
      weights,
    );
  };
  const panel = (title: string, polynomial: typeof taylor): Panel => ({
    title,
    x: "x",
    y: "u",
    range: [0, 2],
    curves: [
      ...orders.map((order) => curveOf(`order ${order}`, xs, (x) => polynomial(order, x))),
      curveOf("1/x", xs, (x) => 1 / x, { style: "dashed" }),
    ],
  });
  return {
    title: "Polynomials for 1/x about x = 2",
    columns: 2,
    panels: [panel("Taylor", taylor), panel("Newton, Δx = 0.1", newton)],
  };
}

interface Iterate {
  label: string;
  at(name: string, x: number): number;
  residual(equation: number): Curve["points"];
}

/** Newton's iterates on the first grid. */
function iteratesOf(theory: Theory, options: SolveOptions): Iterate[] {
  const { kernel } = theory;
  const steps: Approximation[] = [];
  solve(theory, {
    method: "fd",
    ...options,
    onProgress: (p) => p.kind === "step" && steps.push({ grid: p.grid, values: p.step.values }),
  });
  return steps
    .filter(({ grid }) => grid === steps[0].grid)
    .map((approximation, i) => {
      const profiles = new Profiles(kernel, approximation);
      const evaluator = new KernelEvaluator(kernel, approximation.grid).load(approximation.values);
      const out = new Float64Array(kernel.fields.length);
      return {
        label: i === 0 ? "first guess" : `iteration ${i}`,
        at: (name, x) => profiles.at(x, EQUATOR)[profiles.names.indexOf(name)],
        residual: (equation) =>
          approximation.grid.sites.map(
            (site) => (kernel.equations.value(evaluator.at(site), out), [site.x, Math.abs(out[equation])]),
          ),
      };
    });
}

export function toyFigure(toy: Theory): Figure {
  const iterates = iteratesOf(toy, { order: 2, tol: 1e-5 });
  const exact = (x: number): number => (1 - x) * Math.exp(-x);
  const panels = [
    {
      x: "x",
      y: "u",
      curves: [
        ...iterates.map(({ label, at }) => curveOf(label, XS, (x) => at("u", x))),
        curveOf("exact", XS, exact, { style: "dashed" }),
      ],
    },
    {
      x: "x",
      y: "|u − exact|",
      isLogarithmic: true,
      curves: iterates.map(({ label, at }) =>
        curveOf(label, INTERIOR, (x) => Math.abs(at("u", x) - exact(x))),
      ),
    },
    {
      x: "x",
      y: "|residual|",
      isLogarithmic: true,
      curves: iterates.map(({ label, residual }) => ({ label, points: residual(0) })),
    },
  ];
  return { title: "The toy problem, at order 2 on 101 points", columns: 3, panels };
}

export function schwarzschildFigure(schwarzschild: Theory): Figure {
  const iterates = iteratesOf(schwarzschild, { tol: 1e-5 });
  const components = [
    { name: "f", scale: 1, style: "solid", styleLabel: "f, or the tt equation" },
    { name: "m", scale: 16, style: "dashed", styleLabel: "m / 16, or the spatial equation" },
  ] as const;
  const curves = (
    pointsOf: (iterate: Iterate, component: (typeof components)[number], index: number) => Curve["points"],
  ): Curve[] =>
    iterates.flatMap((iterate) =>
      components.map((c, i) => ({
        label: iterate.label,
        style: c.style,
        styleLabel: c.styleLabel,
        points: pointsOf(iterate, c, i),
      })),
    );
  const panels = [
    {
      x: "x",
      y: "metric",
      curves: curves(({ at }, { name, scale }) => XS.map((x) => [x, at(name, x) / scale])),
    },
    {
      x: "x",
      y: "|error|",
      isLogarithmic: true,
      curves: curves(({ at }, { name, scale }) =>
        INTERIOR.map((x) => [x, Math.abs(at(name, x) - SCHWARZSCHILD[name](x)) / scale]),
      ),
    },
    { x: "x", y: "|residual|", isLogarithmic: true, curves: curves(({ residual }, _, i) => residual(i)) },
  ];
  return {
    title: "Schwarzschild from the guess with δ = 0.1, at order 12 on 101 points",
    columns: 3,
    panels,
  };
}
