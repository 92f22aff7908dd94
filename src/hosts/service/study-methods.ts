/** The methods that solve. Each loads its study only when it is called. */
import * as v from "valibot";
import { InputError } from "../../../contract/input-error.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import { finite } from "../../results/saved/schemas.js";
import type { ColumnRequest } from "../../studies/columns/columns.js";
import { followerOf } from "../../studies/columns/follower.js";
import { solve, type StartOptions } from "../../studies/hair/solve.js";
import type { Parity } from "../../../contract/perturbation.js";
import { answerWith, base64Of, method, opened, type Context } from "./method.js";
import * as shapes from "./requests.js";

const { solving, observing, number, flag, text } = shapes;

function theoryOf(
  { theory, spacetime }: shapes.Parsed<typeof shapes.theory>,
  context: Context,
): Promise<Theory> {
  return typeof theory === "string"
    ? context.loadTheory(theory, { spacetime })
    : context.parseTheory(theory.source, { spacetime, name: theory.name });
}

/** The theory, and the rest of the request as the library's options. A restart also brings its spacetime. */
async function prepared<Request extends shapes.Parsed<typeof solving>>(
  { theory, spacetime, restart: saved, discretisation, ...rest }: Request,
  context: Context,
): Promise<[Theory, Omit<Request, keyof typeof solving> & StartOptions]> {
  const restart =
    saved === undefined ? undefined : await opened(context, saved, "solution", "branch", "branches");
  const loaded = await theoryOf(
    { theory, spacetime: spacetime ?? restart?.theory.spacetime ?? undefined },
    context,
  );
  return [loaded, { ...rest, method: discretisation, restart } as never];
}

/** What a given solution has settled already. A study of it still has a tolerance of its own. */
const SETTLED = Object.keys(solving).filter((key) => key !== "tol") as (keyof typeof solving)[];

async function observed(request: shapes.Parsed<typeof observing>, context: Context): Promise<Solution> {
  const { solution, theory } = request;
  if (solution === undefined) {
    if (theory === undefined) throw new InputError("a theory or a solution is needed");
    return solve(...(await prepared({ ...request, theory }, context)));
  }
  const idle = SETTLED.find((key) => request[key] !== undefined);
  if (idle)
    throw new InputError(
      `a solution is given, so "${idle}" would change nothing`,
      "Give the theory in its place.",
    );
  return opened(context, solution, "solution");
}

export const STUDY_METHODS = {
  theory: method(shapes.theory, async (request, context) => {
    const { name, description, spacetime, parameters, fields, outputs } = await theoryOf(request, context);
    return { result: { name, description, spacetime, parameters, fields, outputs } };
  }),

  solve: method(solving, async (request, context) =>
    answerWith(solve(...(await prepared(request, context)))),
  ),

  sweep: method(
    { ...solving, vary: shapes.grids, carry: shapes.carry, jobs: number },
    async (request, context) => {
      const { sweep } = await import("../../studies/sweeps/sweep.js");
      const [theory, options] = await prepared(request, context);
      const total = Object.values(options.vary).reduce(
        (size, axis) => size * ("count" in axis ? axis.count : axis.length),
        1,
      );
      let done = 0;
      const onPoint = (): void => context.progress(++done, total);
      return answerWith(
        await sweep(theory, { ...options, carry: options.carry as ColumnRequest[], onPoint }),
      );
    },
  ),

  branch: method(
    { ...solving, vary: shapes.ranges, carry: shapes.carry, switch: number, all: flag },
    async (request, context) => {
      const { branch } = await import("../../studies/branches/branch.js");
      const { withColumns } = await import("../../studies/branches/carry.js");
      const [theory, { carry = [], ...options }] = await prepared(request, context);
      // A mistake in the columns should show before the walk.
      await followerOf(theory, carry as ColumnRequest[]);
      return answerWith(await withColumns(theory, branch(theory, options), carry as ColumnRequest[]));
    },
  ),

  fit: method({ ...solving, vary: shapes.ranges }, async (request, context) => {
    const { fit } = await import("../../studies/fits/fit.js");
    return answerWith(await fit(...(await prepared(request, context))));
  }),

  series: method({ ...solving, in: v.string(), degree: finite }, async (request, context) => {
    const { series } = await import("../../studies/series/series.js");
    return answerWith(await series(...(await prepared(request, context))));
  }),

  modes: method(
    { ...observing, l: shapes.multipoles, m: number, parity: text, count: number, solarMasses: number },
    async (request, context) => {
      const { modes } = await import("../../studies/modes/modes.js");
      const { l, m, count, solarMasses, tol } = request;
      const options = { l, m, count, solarMasses, tol, parity: request.parity as Parity };
      return answerWith(await modes(await observed(request, context), options));
    },
  ),

  shadow: method({ ...observing, inclination: number }, async (request, context) => {
    const { shadow } = await import("../../studies/light/shadow.js");
    return answerWith(shadow(await observed(request, context), request));
  }),

  image: method(
    { ...observing, inclination: number, size: number, outer: number, view: number, jobs: number },
    async (request, context) => {
      const { checkedImageOptions, image } = await import("../../studies/light/image.js");
      const { imageAsBytes } = await import("../../results/images/export-image.js");
      checkedImageOptions(request);
      const result = await image(await observed(request, context), {
        ...request,
        onProgress: context.progress,
      });
      const files: Record<string, string> = {};
      for (const format of ["png", "fits", "csv"] as const)
        files[format] = base64Of(await imageAsBytes(context.host, result, format));
      const intensity = base64Of(new Uint8Array(result.intensity.buffer));
      return { result: { ...result, theory: undefined, intensity, files } };
    },
  ),

  check: method(solving, async (request, context) => {
    const { check } = await import("../../studies/checks/check.js");
    return { result: await check(...(await prepared(request, context))) };
  }),
};
