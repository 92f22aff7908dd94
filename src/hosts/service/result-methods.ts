/** The methods that read a result which the client hands back. */
import * as v from "valibot";
import { InputError } from "../../../contract/input-error.js";
import type { Language } from "../../results/exports/export-fit.js";
import type { Format } from "../../results/plots/plot.js";
import { finite } from "../../results/saved/schemas.js";
import { answerWith, base64Of, method, opened } from "./method.js";
import { flag, number, saved, text } from "./requests.js";

/** JSON has no infinity, which a radius reaches at the end of the grid. */
const spelled = (value: number): number | string => (Number.isFinite(value) ? value : String(value));

const MOST_PLACES = 1e7;

const places = v.pipe(
  v.array(finite),
  v.maxLength(MOST_PLACES, `one request has at most ${MOST_PLACES} places`),
);
const texts = v.optional(v.array(v.string()));
const length = v.optional(v.union([finite, v.string()]));
const limits = v.optional(v.strictTuple([finite, finite]));

export const RESULT_METHODS = {
  evaluate: method(
    {
      saved,
      name: v.string(),
      x: places,
      theta: v.optional(places),
      derivative: number,
      thetaDerivative: number,
    },
    async ({ saved, name, x, theta, ...orders }, context) => {
      if (theta && theta.length !== x.length)
        throw new InputError(`x has ${x.length} values and theta has ${theta.length}`);
      const { evaluate } = await opened(context, saved, "solution");
      return {
        result: x.map((place, i) => spelled(evaluate(name, place, { ...orders, theta: theta?.[i] }))),
      };
    },
  ),

  sum: method({ saved, value: finite }, async ({ saved, value }, context) =>
    answerWith((await opened(context, saved, "series")).at(value)),
  ),

  coefficients: method(
    { saved, name: v.string(), x: finite, theta: number },
    async ({ saved, name, x, theta }, context) => ({
      result: (await opened(context, saved, "series")).coefficients(name, x, { theta }).map(spelled),
    }),
  ),

  export: method(
    { saved, language: text, against: text, to: number, samples: number, angles: number },
    async ({ saved, language, ...options }, context) => {
      const { asText } = await import("../../results/as-text.js");
      return {
        result: await asText(context.host, await opened(context, saved), {
          ...options,
          language: language as Language,
        }),
      };
    },
  ),

  plot: method(
    {
      saved: v.pipe(v.array(saved), v.minLength(1, "a result is needed")),
      ...{ format: text, x: text, y: texts, logX: flag, logY: flag, xRange: limits, yRange: limits },
      ...{ labels: texts, title: text, xLabel: text, yLabels: texts },
      ...{ width: length, height: length, fontSize: number, dpi: number },
    },
    async ({ saved, format, ...options }, context) => {
      const { plotOn } = await import("../../results/plots/plot.js");
      const results = [];
      for (const text of saved) results.push(await opened(context, text));
      const figure = await plotOn(context.host, results, { ...options, format: format as Format });
      return { result: base64Of(typeof figure === "string" ? new TextEncoder().encode(figure) : figure) };
    },
  ),
};
