/** A fit as code or as tables, through the templates. They hold the sums; the formulas come from the fit's ansatz. */
import { InputError, unknownName } from "../../../contract/input-error.js";
import { fill } from "../../../contract/template.js";
import { digestOf } from "../../core/digest.js";
import type { Host } from "../../core/theory.js";
import { brief } from "../../core/no-solution.js";
import type { Fit } from "../../studies/fits/fit.js";
import { byRadiusAndAngle } from "../../studies/fits/model.js";
import { depthOf, rowsOf, shapeOf, type Series } from "../../studies/fits/series.js";
import { TABLES_AT_ONCE } from "../report/latex-tables.js";
import { exportedFunctions, type Exported } from "./functions.js";
import { LANGUAGES, SYNTAXES, withArticle, type Language, type Syntax } from "./languages.js";
import { pipelinesOf, unitsOf } from "./mode-export.js";
import { tablesOf } from "./tables.js";

export { LANGUAGES, type Language };

/** Nothing is left that could end a comment or mean something to LaTeX, but for _ and ^. */
const harmless = (text: string): string => text.replace(/[^\w .,=+^()/-]/g, "-").slice(0, 300);

function nested(series: Series, syntax: Syntax): string {
  return syntax.list(
    series.map((item) => (typeof item === "number" ? syntax.number(item) : nested(item, syntax))),
  );
}

/** For a language without ragged lists: the terms that aren't zero, each with its indices. */
function termsOf(series: Series, syntax: Syntax): string[] {
  const lines = rowsOf(series).map(({ indices, row }) =>
    row.flatMap((term, last) =>
      term || last + Math.max(0, ...indices) === 0
        ? `{${syntax.list([...indices, last].map(String))}, ${syntax.number(term)}},`
        : [],
    ),
  );
  return lines.flatMap((terms) => (terms.length > 0 ? terms.join(" ") : []));
}

const escaped = (text: string): string => text.replace(/[_^]/g, (c) => (c === "_" ? "\\_" : "\\^{}"));

function latexContext(fit: Fit, { coordinates, parameters, functions }: Exported): object {
  const { symbol, number, jet } = SYNTAXES.latex;
  const letters = [..."ijkl"].slice(0, coordinates.length + parameters.length);
  const inParameters = letters.slice(coordinates.length);
  const cellOf = (value: number): string =>
    number(value).replace(/^-?0\.0.*/, () => value.toExponential().replace(/e(.*)/, "{\\times}10^{$1}"));
  const fieldSymbols = fit.fields.map(({ name, role }) => jet("", 0, role === "metric" ? name : `u_${name}`));
  const read = new Set(functions.flatMap(({ numbers }) => numbers.map(({ index }) => index)));
  const numberSymbols = [...fit.ansatz.constants, ...Object.keys(fit.outputs)].map((name) =>
    jet("", 0, name),
  );
  const tables = fit.fields.flatMap(({ coefficients }, field) =>
    tablesOf(coefficients, cellOf).map((table, i) => ({
      ...table,
      symbol: fieldSymbols[field],
      isContinued: i > 0,
    })),
  );
  const listed = (name: string, series: Series): object => ({
    name,
    rows: rowsOf(series).map(({ indices, row }) => ({
      indices: indices.join(),
      list: SYNTAXES.latex.list(row.map(cellOf)),
    })),
  });
  return {
    legend: escaped(harmless(fit.ansatz.legend)),
    units: escaped(harmless(unitsOf(fit))),
    title: titleOf(fit).replace(/[_^]/g, "-"),
    ranges: fit.vary.map(({ from, to }, i) => ({
      symbol: symbol(parameters[i]),
      from: number(from),
      to: number(to),
    })),
    angle: coordinates.length > 1 && symbol(coordinates[1]),
    radius: symbol(coordinates[0]),
    odd: fieldSymbols.filter((_, i) => fit.fields[i].parity === "odd"),
    allIndices: letters.join(""),
    rowIndices: letters.slice(0, -1).join(),
    lastIndex: letters.at(-1),
    parameterIndices: inParameters.join(""),
    firstParameterIndex: inParameters[0],
    parameterBasis: inParameters.map((letter, i) => `T_${letter}(s_{${symbol(parameters[i])}})`).join("\\,"),
    tables: tables.map((table, i) => ({ ...table, endsPage: (i + 1) % TABLES_AT_ONCE === 0 })),
    lists: [
      ...fit.fields.map(({ atInfinity }, i) => listed(`{${fieldSymbols[i]}}^\\infty`, atInfinity)),
      ...[...fit.constants, ...Object.values(fit.outputs)].flatMap((series, i) =>
        read.has(i) ? listed(numberSymbols[i], series) : [],
      ),
    ],
  };
}

function titleOf({ theory, held }: Fit): string {
  const settings = Object.entries(held).map(([name, value]) => `${name} = ${value}`);
  return harmless([theory.name, settings.join(", ")].filter(Boolean).join(", with "));
}

/** Source code with each function of the ansatz, its first derivatives and each output; or LaTeX that defines the same. */
export async function fitAsCode(
  host: Host,
  fit: Fit,
  language: Language,
  { isCommonJs = false } = {},
): Promise<string> {
  if (!LANGUAGES.includes(language)) throw unknownName("language", language, LANGUAGES);
  if (fit?.kind !== "fit") throw new InputError("only a fit can be exported as code");
  const syntax = SYNTAXES[language];
  const exported = exportedFunctions(fit, syntax);
  const { coordinates, parameters, functions } = exported;
  const asCode = (series: Series): object => ({
    list: nested(series, syntax),
    terms: termsOf(series, syntax),
  });
  const grids = fit.fields.map((field) => byRadiusAndAngle(fit, field));
  const numbers = [...fit.constants, ...Object.values(fit.outputs)];
  const all = [...grids, ...numbers, ...fit.fields.map(({ atInfinity }) => atInfinity)];
  const context = {
    ...exported,
    subject: fit.mode ? "A quasinormal mode" : "Black holes",
    units: harmless(unitsOf(fit)),
    ...pipelinesOf(fit, exported),
    title: titleOf(fit),
    legend: harmless(fit.ansatz.legend),
    error: brief(fit.error, 2),
    validity: fit.vary.map(({ from, to }, i) => `${parameters[i]} from ${from} to ${to}`).join(" and "),
    ranges: fit.vary.map(({ from, to }, i) => ({
      name: parameters[i],
      from: syntax.number(from),
      to: syntax.number(to),
    })),
    // Where there is no angle, any will do.
    place: [coordinates[0], coordinates[1] ?? "0"].join(", "),
    hasAngle: coordinates.length > 1,
    needsLibrary:
      coordinates.length > 1 || functions.some(({ formula }) => /\b(?!bhforge_)\w+\(/.test(formula)),
    fields: fit.fields.map(({ name, parity, atInfinity }, i) => ({
      label: harmless(name),
      isOdd: parity === "odd",
      atInfinity: asCode(atInfinity),
      rows: grids[i].map((row) => nested(row, syntax)),
      terms: termsOf(grids[i], syntax),
      shape: shapeOf(grids[i]),
    })),
    numbers: [...fit.ansatz.constants, ...Object.keys(fit.outputs)].map((name, i) => ({
      label: harmless(name),
      ...asCode(numbers[i]),
    })),
    longest: {
      radial: Math.max(...grids.map((grid) => grid.length)),
      angular: Math.max(...grids.map((grid) => shapeOf(grid)[1])),
      parameter: Math.max(
        ...all.flatMap((series) => shapeOf(series).slice(depthOf(series) - parameters.length)),
      ),
    },
    exported: isCommonJs ? "" : "export ",
    isCommonJs,
    context: `fit${digestOf(JSON.stringify([fit.vary, fit.fields, fit.mode ? fit.outputs : fit.constants])).slice(0, 8)}`,
    aliases: functions.flatMap(({ name }) =>
      withArticle(name) === name ? [] : { alias: withArticle(name), name },
    ),
    ...(language === "latex" && latexContext(fit, exported)),
  };
  const joined = (items: string[], suffix = ""): string => items.map((item) => item + suffix).join(", ");
  return fill(host.template(`fit.${language}`), context, { helpers: { joined } });
}
