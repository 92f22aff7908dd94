/** The figures of the paper's sections I, IV and V, for the linear and the exponential coupling. */
import type { Fit, Solution, Theory } from "../index.js";
import { functionOf, scaledParameters } from "../studies/fits/model.js";
import { chebyshevSum } from "../studies/fits/series.js";
import { evenlySpaced } from "../core/linear/vectors.js";
import { curveOf, type Curve, type Figure, type Panel } from "../results/plots/figure.js";
import { PRINTED_SHARE, SCHWARZSCHILD, type Perturbative, type Profile } from "./perturbative.js";

export interface Coupling {
  label: string;
  theory: Theory;
  fit: Fit;
  /** That of the linear coupling, which the paper compares both with. */
  perturbative: Perturbative;
  at(alpha: number): Solution;
}

export const RANGE = { from: 0.0001, to: 0.013 };
const ALPHAS = evenlySpaced(0, RANGE.to, 27);
const SHOWN_ALPHAS = [0.001, 0.005, 0.01, 0.013];
export const XS = evenlySpaced(0, 1, 201);
export const INTERIOR = XS.slice(1, -1);

const NUMERICAL = { style: "solid", styleLabel: "numerical" } as const;
const FITTED = { style: "dashed", styleLabel: "fit" } as const;
const PERTURBATIVE = { style: "dotted", styleLabel: "perturbative, corrected" } as const;
const AS_PRINTED = { style: "dash-dotted", styleLabel: "perturbative, as printed" } as const;

function shiftPanel(couplings: Coupling[], name: string, y: string, withFits: boolean): Panel {
  const [value, , coefficient] = couplings[0].perturbative.output(name);
  const fitted = ({ label, fit }: Coupling): Curve =>
    curveOf(
      label,
      ALPHAS.slice(1),
      (alpha) => chebyshevSum(fit.outputs[name], scaledParameters(fit, [alpha])) / value - 1,
      FITTED,
    );
  const curves = [
    ...couplings.map(({ label, at }) =>
      curveOf(label, ALPHAS, (alpha) => Number(at(alpha).outputs[name]) / value - 1, NUMERICAL),
    ),
    ...(withFits ? couplings.map(fitted) : []),
    curveOf("order α²", ALPHAS, (alpha) => (coefficient * alpha ** 2) / value, PERTURBATIVE),
    curveOf("order α²", ALPHAS, (alpha) => (PRINTED_SHARE * coefficient * alpha ** 2) / value, AS_PRINTED),
  ];
  return { x: "α / rh²", y, curves };
}

export function massFigure(couplings: Coupling[]): Figure {
  const charges = couplings.map(({ label, at }) =>
    curveOf(label, ALPHAS, (alpha) => Number(at(alpha).outputs.scalarCharge), NUMERICAL),
  );
  const [, slope] = couplings[0].perturbative.output("scalarCharge");
  const charge = {
    x: "α / rh²",
    y: "D / rh",
    curves: [...charges, curveOf("order α²", ALPHAS, (alpha) => slope * alpha, PERTURBATIVE)],
  };
  return {
    title: "The mass and the scalar charge",
    columns: 2,
    panels: [shiftPanel(couplings, "mass", "fractional change of the mass", false), charge],
  };
}

export const orbitFigure = (couplings: Coupling[]): Figure => ({
  title: "The areal radii of the ISCO and the light ring",
  columns: 2,
  panels: [
    shiftPanel(couplings, "iscoRadius", "fractional change of the ISCO", true),
    shiftPanel(couplings, "lightRingRadius", "fractional change of the light ring", true),
  ],
});

const forEachAlpha = (
  xs: number[],
  y: (x: number, alpha: number) => number,
  look?: Parameters<typeof curveOf>[3],
  alphas = SHOWN_ALPHAS,
): Curve[] => alphas.map((alpha) => curveOf(`α = ${alpha}`, xs, (x) => y(x, alpha), look));

const differencePanel = ({ at, perturbative }: Coupling, name: Profile, label: string): Panel => ({
  x: "x",
  y: `|${label} − perturbative|`,
  isLogarithmic: true,
  curves: forEachAlpha(
    INTERIOR,
    (x, alpha) => Math.abs(at(alpha).evaluate(name, x) - perturbative.corrected(name, x, alpha)),
    NUMERICAL,
  ),
});

export function metricFigure(coupling: Coupling): Figure {
  const { perturbative } = coupling;
  const correction = (name: "f" | "m", y: string): Panel => ({
    x: "x",
    y,
    curves: [
      ...forEachAlpha(
        XS,
        (x, alpha) => coupling.at(alpha).evaluate(name, x) - SCHWARZSCHILD[name](x),
        NUMERICAL,
      ),
      ...forEachAlpha(
        XS,
        (x, alpha) => perturbative.corrected(name, x, alpha) - SCHWARZSCHILD[name](x),
        PERTURBATIVE,
      ),
      ...forEachAlpha(
        XS,
        (x, alpha) => perturbative.printed(name, x, alpha) - SCHWARZSCHILD[name](x),
        AS_PRINTED,
        [RANGE.to],
      ),
    ],
  });
  const panels = [
    correction("f", "f − x²"),
    correction("m", "m − 16 / (1 + x)⁴"),
    differencePanel(coupling, "f", "f"),
    differencePanel(coupling, "m", "m"),
  ];
  return { title: `Corrections to the metric, ${coupling.label}`, columns: 2, panels };
}

export function scalarFigure(coupling: Coupling): Figure {
  const curves = [
    ...forEachAlpha(XS, (x, alpha) => coupling.at(alpha).evaluate("psi", x), NUMERICAL),
    ...forEachAlpha(XS, (x, alpha) => coupling.perturbative.corrected("psi", x, alpha), PERTURBATIVE),
  ];
  return {
    title: `The scalar field, ${coupling.label}`,
    columns: 2,
    panels: [{ x: "x", y: "ψ", curves }, differencePanel(coupling, "psi", "ψ")],
  };
}

export function fitComparisonFigure(couplings: Coupling[]): Figure {
  const fields = [
    {
      name: "f",
      label: "f",
      y: "(f − x²) / α²",
      rescaled: (value: number, x: number, alpha: number) => (value - SCHWARZSCHILD.f(x)) / alpha ** 2,
    },
    {
      name: "m",
      label: "m",
      y: "(m − 16 / (1 + x)⁴) / α²",
      rescaled: (value: number, x: number, alpha: number) => (value - SCHWARZSCHILD.m(x)) / alpha ** 2,
    },
    {
      name: "psi",
      label: "ψ",
      y: "ψ / α",
      rescaled: (value: number, _: number, alpha: number) => value / alpha,
    },
  ];
  const cases = couplings.flatMap((coupling) =>
    [0.005, 0.01].map((alpha) => ({ ...coupling, alpha, label: `${coupling.label}, α = ${alpha}` })),
  );
  const pairs = fields.map(({ name, label: symbol, y, rescaled }): Panel[] => {
    const curves = cases.map(({ label, fit, at, alpha }) => {
      const model = functionOf(fit, name, [alpha]);
      return [
        curveOf(label, XS, (x) => rescaled(at(alpha).evaluate(name, x), x, alpha), NUMERICAL),
        curveOf(label, XS, (x) => rescaled(model(x), x, alpha), FITTED),
        curveOf(label, INTERIOR, (x) => Math.abs(model(x) - at(alpha).evaluate(name, x)), NUMERICAL),
      ];
    });
    return [
      { x: "x", y, curves: curves.flatMap((three) => three.slice(0, 2)) },
      { x: "x", y: `|${symbol} − fit|`, isLogarithmic: true, curves: curves.map((three) => three[2]) },
    ];
  });
  return {
    title: "The fits against the numerical solutions",
    columns: 3,
    panels: [0, 1].flatMap((row) => pairs.map((pair) => pair[row])),
  };
}

export function curvatureFigure(couplings: Coupling[]): Figure {
  const panels = couplings.map(({ label, perturbative, at }) => ({
    title: label,
    x: "x",
    y: "|GB / perturbative GB − 1|",
    isLogarithmic: true,
    curves: forEachAlpha(XS.slice(1, -4), (x, alpha) =>
      Math.abs(at(alpha).evaluate("gaussBonnet", x) / perturbative.corrected("gaussBonnet", x, alpha) - 1),
    ),
  }));
  return { title: "The Gauss-Bonnet invariant against the perturbative one", columns: 2, panels };
}
