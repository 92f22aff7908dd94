/** The driver for a series in a parameter: an ordinary kernel where that is zero, and programs for the whole theory. */
import { InputError } from "../contract/input-error.js";
import type { Programs, SeriesData, SeriesRequest } from "../contract/series.js";
import { bound, compile, type Compilation, type Job } from "./compile.js";
import { expand } from "./passes/expand.js";
import { formulate } from "./passes/formulate/formulate.js";
import { atZero } from "./passes/series/at-zero.js";
import { varyApart } from "./passes/series/vary-apart.js";
import { writePrograms } from "./passes/series/write-programs.js";
import { spanOfDynamics } from "./syntax/theory.js";
import { BeyondSizeLimit, withinSizeLimit } from "./tensor/context.js";

/** Three times what rotating quartic gravity needs, and reached within seconds by what has no end. */
const MAX_NODES = 1_000_000;

function compileAtZero(job: Job, { parameter, vanishing }: SeriesRequest): Compilation {
  try {
    return bound(job).action
      ? compile(job, { zeroed: vanishing, revise: (expansion) => atZero(expansion, parameter) })
      : compile(job, { zeroed: [parameter, ...vanishing] });
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof BeyondSizeLimit) throw error;
    throw new InputError(`the theory is singular at ${parameter} = 0\n${error.message}`);
  }
}

function compileBackground(job: Job, request: SeriesRequest): Compilation {
  const background = compileAtZero(job, request);
  if (!background.header.higherOrder) return background;
  const { couplings } = background.header.higherOrder;
  const settings = couplings.map((name) => `--set ${name}=0`).join(" ");
  throw new InputError(
    `at ${request.parameter} = 0 the theory is still of higher order, through ${couplings.join(" and ")}`,
    `Add ${settings}. Or write each coupling as a multiple of one parameter, and expand in that.`,
  );
}

function compilePrograms(job: Job, { parameter, vanishing }: SeriesRequest): Programs {
  const theory = bound(job, { zeroed: vanishing, maxNodes: MAX_NODES });
  return withinSizeLimit(spanOfDynamics(theory), () => {
    const { expander } = varyApart(expand(theory));
    const formulation = formulate(expander, { untruncated: true });
    return writePrograms(expander, formulation, parameter);
  });
}

export function deriveSeries(job: Job, request: SeriesRequest): SeriesData {
  const background = compileBackground(job, request).module.kernel;
  return { ...compilePrograms(job, request), background };
}
