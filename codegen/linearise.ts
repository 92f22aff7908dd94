/** The driver for perturbations: it names the passes, in order. */
import { InputError } from "../contract/input-error.js";
import type { PerturbationKernel } from "../contract/perturbation.js";
import { ZERO } from "./algebra/expression.js";
import { bound, derive } from "./compile.js";
import { formulate } from "./passes/formulate/formulate.js";
import { Files, type Job } from "./passes/gather.js";
import { readAnsatz, type Ansatz } from "./passes/linearise/ansatz.js";
import { Background } from "./passes/linearise/background.js";
import { covariantEquations } from "./passes/linearise/covariant-equations.js";
import { describeLinearisation } from "./passes/linearise/describe.js";
import { emit, type Linearisation } from "./passes/linearise/emit.js";
import { project } from "./passes/linearise/project.js";
import { pureGaugeResidual, type SolutionSample } from "./passes/linearise/pure-gauge.js";
import { requireCovariantDerivatives } from "./passes/linearise/require-covariance.js";
import { equationsAlongY, gaugeBreaking, principalSymbol } from "./passes/linearise/side-programs.js";
import type { Section } from "./print/sections.js";
import type { Name } from "./syntax/ast.js";
import { spanOfDynamics, type Theory } from "./syntax/theory.js";
import { withinSizeLimit } from "./tensor/context.js";

/** Several times what quintic Horndeski theory needs about a rotating hole, and within a gigabyte. */
export const MAX_NODES = 3_000_000;

export function ansatzFor(job: Job, theory: Theory): Ansatz {
  const { spacetime } = theory;
  const files = new Files(job);
  if (spacetime === null) {
    const hint = "For an eigenvalue of a plain problem, declare an unknown.";
    throw new InputError(`${job.main.file} is a plain problem, and has no black hole to perturb`, hint);
  }
  if (!files.librarySource(`perturbed-${spacetime}`)) {
    const hint = `They need an ansatz, and there is no equations/spacetimes/perturbed-${spacetime}.eq.`;
    throw new InputError(`bhforge has no perturbations of the ${spacetime} spacetime`, hint);
  }
  const fileOfMatter = (ansatz: string, { name, span }: Name): string => {
    const choices = [`${spacetime} ${ansatz}`, ansatz].map(
      (words) => `perturbed-${words.replaceAll(" ", "-")}`,
    );
    const file = choices.find((choice) => files.librarySource(choice));
    if (file) return file;
    const hint = `There is no equations/spacetimes/${choices[0]}.eq. A magnetic charge, for one, mixes the polar and the axial modes.`;
    throw new InputError(`bhforge has no perturbations of a ${ansatz}, such as ${name}`, hint, span);
  };
  return readAnsatz(theory, (name) => files.library(name), fileOfMatter);
}

function linearised<T>(job: Job, use: (linearisation: Linearisation) => T): T {
  const theory = bound(job, { maxNodes: MAX_NODES });
  return withinSizeLimit(spanOfDynamics(theory), () => {
    const ansatz = ansatzFor(job, theory);
    requireCovariantDerivatives(theory);
    const covariant = covariantEquations(theory);
    const background = new Background(theory, covariant, ansatz);
    const breaking = gaugeBreaking(covariant);
    const projection = project(
      covariant,
      ansatz,
      background,
      breaking.map((e) => e === ZERO),
    );
    return use({ theory, covariant, ansatz, background, projection, gaugeBreaking: breaking });
  });
}

export const linearise = (job: Job): PerturbationKernel =>
  linearised(job, (linearisation) => {
    const { theory, ansatz, covariant, background } = linearisation;
    const ofBackground = ansatz.chart.isSpherical ? formulate(derive(theory).expander).parts.equations : [];
    const alongY = equationsAlongY(
      theory,
      ansatz,
      ofBackground.map(({ value }) => value),
    );
    return emit(linearisation, principalSymbol(covariant, background, ansatz), alongY);
  });

export const describePerturbations = (job: Job, format: "text" | "latex"): Section[] =>
  linearised(job, (linearisation) => describeLinearisation(linearisation, format));

export const pureGaugeViolation = (job: Job, sample: SolutionSample): number =>
  linearised(job, (linearisation) => pureGaugeResidual(linearisation, sample));

export const writePerturbations = linearise;
