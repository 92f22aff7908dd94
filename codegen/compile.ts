/** The driver: it names the passes, in order. */
import { InputError } from "../contract/input-error.js";
import type { HigherOrder, KernelHeader } from "../contract/kernel.js";
import type { Variable } from "./algebra/expression.js";
import { bind, type BindOptions } from "./passes/bind/bind.js";
import { emit } from "./passes/emit.js";
import { expand, type Expansion } from "./passes/expand.js";
import { formulate } from "./passes/formulate/formulate.js";
import type { Formulation } from "./passes/formulate/formulation.js";
import { chooseSpacetime, gather, type Job } from "./passes/gather.js";
import { measure } from "./passes/measure.js";
import { planProbes } from "./passes/plan-probes.js";
import { canBeMultipliedOut, varyApart } from "./passes/series/vary-apart.js";
import { inputVariables, summarise } from "./passes/summarise.js";
import { OfHigherOrder } from "./passes/vary/higher-order.js";
import { vary, type VaryOptions } from "./passes/vary/vary.js";
import { requireAgreement, requireEquatorialSymmetry } from "./passes/verify.js";
import type { ModuleCode } from "./print/functions.js";
import { shortPlace, spanOfDynamics, type Theory } from "./syntax/theory.js";
import { BeyondSizeLimit, withinSizeLimit } from "./tensor/context.js";

export type { Job };

export interface Compilation extends Expansion {
  header: KernelHeader;
  formulation: Formulation;
  inputs: Variable[];
  module: ModuleCode;
  /** Of a theory of higher order: the equations with its couplings, unless they have too many terms to multiply out. */
  whole?(): Expansion | undefined;
}

export interface CompileOptions extends Pick<BindOptions, "zeroed"> {
  /** Changes the action before it is varied. Written equations are then not compared with it. */
  revise?: (expansion: Expansion) => Expansion;
}

/** The passes as far as the equations of motion, which are then worked out as formulas ask for them. */
export function derive(theory: Theory, options: VaryOptions & CompileOptions = {}): Expansion {
  const { revise = (expansion): Expansion => expansion } = options;
  return withinSizeLimit(spanOfDynamics(theory), () => vary(revise(expand(theory)), options));
}

/** The theory on the job's spacetime, or on another that it need not list. */
export function bound(job: Job, options?: BindOptions, spacetime?: string): Theory {
  const gathered = gather(job);
  const own = chooseSpacetime(job, gathered);
  if (spacetime === undefined || spacetime === own) return bind(gathered, own, options);
  // Guesses and outputs may name what only the job's own spacetime has.
  const statements = gathered.statements.filter(({ kind }) => kind !== "guess" && kind !== "output");
  return bind({ ...gathered, statements }, spacetime, options);
}

/** Finds what is wrong with the dynamics where that is cheap: on the spacetime without spin. */
function verifyDynamics(job: Job, theory: Theory, options: CompileOptions): void {
  const hasBoth = theory.action && theory.fieldEquations.length > 0 && !options.revise;
  if (!hasBoth && !theory.reducesTo) return;
  try {
    const { expander } = derive(bound(job, options, theory.reducesTo ?? undefined), options);
    for (const equation of expander.theory.equations) expander.scalar(equation);
    if (hasBoth) requireAgreement(expander);
  } catch (error) {
    // The action may name the spin, which is missing there. A true mistake comes up again on the theory's own spacetime.
    const isWorseWithSpin = error instanceof OfHigherOrder || error instanceof BeyondSizeLimit;
    if (hasBoth || isWorseWithSpin || !(error instanceof InputError)) throw error;
  }
}

function compileSecondOrder(job: Job, higherOrder: HigherOrder | null, options: CompileOptions): Compilation {
  const gathered = gather(job);
  const theory = bind(gathered, chooseSpacetime(job, gathered), options);
  return withinSizeLimit(spanOfDynamics(theory), () => {
    verifyDynamics(job, theory, options);
    const expansion = derive(theory, options);
    requireEquatorialSymmetry(expansion.expander);
    const isOfSeries = Boolean(options.zeroed?.length || options.revise);
    const formulation = formulate(expansion.expander, { isOfSeries });
    const probes = planProbes(expansion.expander, formulation);
    const dimensions = measure(expansion, isOfSeries ? expand(bound(job)) : expansion);
    const provenance = { digest: job.main.digest, dependencies: gathered.files.dependencies, higherOrder };
    const header = summarise(expansion, formulation, probes, dimensions, provenance);
    const inputs = inputVariables(theory, probes);
    return { ...expansion, header, formulation, inputs, module: emit(header, inputs, formulation, probes) };
  });
}

function untruncated(theory: Theory): Expansion | undefined {
  const expansion = expand(theory);
  return canBeMultipliedOut(expansion) ? vary(expansion, { untruncated: true }) : undefined;
}

/** The kernel of a theory of higher order lacks some terms, and written equations must agree with those too. */
function verifyWhole(job: Job, options: BindOptions): void {
  const own = bound(job, options);
  if (!own.action || own.fieldEquations.length === 0) return;
  withinSizeLimit(spanOfDynamics(own), () => {
    const whole = untruncated(own) ?? varyApart(expand(bound(job, options, own.reducesTo ?? undefined)));
    requireAgreement(whole.expander, false);
  });
}

/** A theory of higher order gives the kernel that is left without the couplings to blame, and says so. */
export function compile(job: Job, { zeroed = [], revise }: CompileOptions = {}): Compilation {
  let higherOrder = null as HigherOrder | null;
  let refusal: OfHigherOrder | undefined;
  for (;;) {
    const couplings = higherOrder?.couplings ?? [];
    try {
      const compilation = compileSecondOrder(job, higherOrder, { zeroed: [...zeroed, ...couplings], revise });
      if (higherOrder && !revise) verifyWhole(job, { zeroed });
      return higherOrder ? { ...compilation, whole: () => untruncated(bound(job, { zeroed })) } : compilation;
    } catch (error) {
      if (!(error instanceof OfHigherOrder)) throw error;
      refusal ??= error;
      if (error.couplings.length === 0) throw refusal;
      const theory = bound(job);
      higherOrder = {
        order: Math.max(error.order, refusal.order),
        place: shortPlace(theory, spanOfDynamics(theory)),
        couplings: [...couplings, ...error.couplings],
      };
    }
  }
}

/** What a file says of itself, without deriving anything. */
export function outline(job: Job): Pick<KernelHeader, "description" | "spacetimes"> {
  const { description, spacetimes } = gather(job);
  return { description, spacetimes };
}

export const coordinatesOf = (job: Job): number => bound(job).coordinates.length;
