/** Every figure and table of Sullivan, Yunes and Sotiriou, arXiv:1903.02624, computed afresh. */
import { roughly } from "../results/digits.js";
import { host } from "../hosts/node/host.js";
import { exportFit, fit, loadTheory, solve, type Solution } from "../index.js";
import type { Figure } from "../results/plots/figure.js";
import { converted } from "../results/plots/files.js";
import { coefficientTables } from "../results/plots/fit-figure.js";
import { pageOf, type PageSection } from "../results/plots/page.js";
import type { PrintOptions } from "../results/plots/print.js";
import { svgOf } from "../results/plots/render.js";
import { rowsOf } from "../studies/fits/series.js";
import {
  curvatureFigure,
  fitComparisonFigure,
  massFigure,
  metricFigure,
  orbitFigure,
  RANGE,
  scalarFigure,
  type Coupling,
} from "./black-hole-figures.js";
import { interpolationFigure, schwarzschildFigure, toyFigure } from "./method-figures.js";
import { Perturbative } from "./perturbative.js";

const INTRODUCTION =
  "The figures and tables of Sullivan, Yunes and Sotiriou, arXiv:1903.02624, computed by bhforge at rh = 1 and β = 1. " +
  "The paper's results at order α² are half of what its action gives, and leave out the shift of the horizon. " +
  "The corrected ones are used here, and the printed ones are drawn where they differ.";

async function couplingOf(name: string, label: string, perturbative: Perturbative): Promise<Coupling> {
  const theory = await loadTheory(name);
  const solved = new Map<number, Solution>();
  const at = (alpha: number): Solution => {
    const solution = solved.get(alpha) ?? solve(theory, { set: { alpha }, tol: 1e-11 });
    solved.set(alpha, solution);
    return solution;
  };
  return { label, theory, fit: fit(theory, { vary: { alpha: RANGE } }), perturbative, at };
}

/** The files, by name. */
export async function paperFiles(print: PrintOptions = {}): Promise<Map<string, string | Uint8Array>> {
  const perturbative = await Perturbative.of(await loadTheory("sgb-linear"));
  const [linear, exponential] = [
    await couplingOf("sgb-linear", "linear coupling", perturbative),
    await couplingOf("edgb", "EdGB", perturbative),
  ];
  const both = [linear, exponential];
  const figures: [name: string, figure: Figure, caption: string][] = [
    [
      "mass-and-charge",
      massFigure(both),
      "Both grow with the coupling, and faster in EdGB. The printed scalar charge is right.",
    ],
    ["orbits", orbitFigure(both), "Both orbits move outward. The fits lie on the numerical curves."],
    [
      "newton-polynomials",
      interpolationFigure(),
      "Newton's polynomial needs only values on the grid, and tends to Taylor's as the step shrinks.",
    ],
    [
      "toy",
      toyFigure(await loadTheory("toy")),
      "The problem is linear, so one step removes the residual. The error that is left is the grid's.",
    ],
    [
      "schwarzschild",
      schwarzschildFigure(await loadTheory("schwarzschild")),
      "Each step doubles the number of right digits.",
    ],
    [
      "linear-metric",
      metricFigure(linear),
      "The difference from the perturbative metric is of order α⁴. The printed one is drawn for α = 0.013.",
    ],
    ["linear-scalar", scalarFigure(linear), "The difference from the perturbative field is of order α³."],
    [
      "edgb-metric",
      metricFigure(exponential),
      "The exponential coupling departs from the perturbative linear one at order α³.",
    ],
    ["edgb-scalar", scalarFigure(exponential), "Here the departure is of order α²."],
    [
      "fits",
      fitComparisonFigure(both),
      "Each fit lies on its numerical solution; the lower row shows what is left.",
    ],
    [
      "gauss-bonnet",
      curvatureFigure(both),
      "The curvature stays regular and close to the perturbative one over the paper's whole range.",
    ],
  ];
  const files = new Map<string, string | Uint8Array>();
  const sections: PageSection[] = [];
  for (const [i, [name, figure, text]] of figures.entries()) {
    const [stem, svg] = [`figure-${String(i + 1).padStart(2, "0")}-${name}`, await svgOf(figure, print)];
    files.set(`${stem}.svg`, svg).set(`${stem}.pdf`, await converted(host, svg, "pdf", print));
    sections.push({ title: `Figure ${i + 1}`, svgs: [svg], text, links: [`${stem}.svg`, `${stem}.pdf`] });
  }
  for (const [i, symbol] of ["f", "m", "psi"].entries()) {
    const link = `table-${i + 1}-${symbol}.csv`;
    const rows = both.flatMap(({ theory, fit: { fields } }) =>
      rowsOf(fields[i].coefficients).flatMap(({ indices, row }) =>
        row.map((c, j) => [theory.name, indices, j, c].join()),
      ),
    );
    files.set(link, `theory,i,j,coefficient\n${rows.join("\n")}\n`);
    const formula = ["f = x² n², with n = 1", "m = 16 w² / (1 + x)⁴, with w = 1", "ψ = 0"][i];
    sections.push({
      title: `Table ${i + 1}`,
      text: `${formula} + (1 − x²) Σ cᵢⱼ Tᵢ(2x² − 1) Tⱼ(s), where s runs from −1 to 1 as α runs from ${RANGE.from} to ${RANGE.to}.`,
      links: [link],
      tables: both.map(({ label, fit: fitted }) => ({
        ...coefficientTables(fitted)[i],
        caption: `${label}, good to ${roughly(fitted.error)}`,
      })),
    });
  }
  for (const { theory, fit: fitted } of both)
    files.set(`tables-${theory.name}.tex`, await exportFit(fitted, "latex"));
  return files.set(
    "index.html",
    await pageOf(host, "Black holes in scalar-Gauss-Bonnet gravity", INTRODUCTION, sections),
  );
}
