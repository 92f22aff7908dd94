/** Declares what a paper takes for granted: its fields, its usual tensors and its parameters. */
import { InputError, type Span } from "../../contract/input-error.js";
import type { Definition } from "./definitions.js";
import { bareName, named, namesIn, rewritten, spelling, type Formula, type Named } from "./formula.js";
import { UNIT } from "./normalise.js";
import { isDifferential } from "./reader.js";
import { SCALAR } from "./shorthand.js";
import { DERIVATIVES, FUNCTIONS } from "./tokens.js";

export interface Draft {
  main: Formula;
  definitions: Definition[];
  /** Where a name stands first. */
  placeOf(name: string): Span | undefined;
  remark(text: string): void;
}

/** In horizon radii, so that the hole fits well inside. */
const DE_SITTER_RADIUS = 10;
const BUILT_IN = ["pi/0", "R/0", "GB/0", "R/2", "R/4", "g/2", "G/2", "epsilon/4", "C/4"];

/** What a name means unless the text defines it, by its name and rank. Each may need those after it. */
const USUAL: Record<string, { words: string; line: string; needs?: string }> = {
  "calF/0": {
    words: "F_{a b} * F^{a b}; some papers divide that by 4",
    line: "calF = F_{a b} * F^{a b}",
    needs: "F/2",
  },
  "Ftilde/2": {
    words: "the dual of F_{a b}",
    line: "Ftilde_{a b} = dual(F_{a b})",
    needs: "F/2",
  },
  "F/2": {
    words: "the field strength of a vector A",
    line: "F_{a b} = nabla_{a}(A_{b}) - nabla_{b}(A_{a})",
    needs: "A/1",
  },
  "Rtilde/4": {
    words: "the dual of Riemann's tensor",
    line: "Rtilde_{a b c d} = dual(R_{a b c d})",
  },
};

const isBuiltInFunction = ({ name, args = [] }: Named): boolean =>
  [...FUNCTIONS, ...DERIVATIVES, "conj", "derivative", "hypergeometric"].includes(name) ||
  (name === "Gamma" && args.length > 0) ||
  (name === "gamma" && args.length === 2);

const keyOf = ({ name, indices, args }: Named): string => `${name}/${args ? "()" : indices.length}`;
const formulasOf = ({ main, definitions }: Draft): Formula[] => [
  main,
  ...definitions.map(({ right }) => right),
];

function divisorsIn(formula: Formula): string[] {
  const names: string[] = [];
  rewritten(formula, (node) => {
    for (const { isInverted, of } of node.kind === "product" ? node.parts : [])
      if (isInverted && of.kind !== "sum") names.push(...namesIn(of).map(({ name }) => name));
    return node;
  });
  return names;
}

/** The names that are used and that nothing defines, each once. */
function undefinedNames({ main, definitions }: Draft): Named[] {
  const defined = new Set(definitions.map(({ left }) => keyOf(left)));
  const used = [
    ...namesIn(main),
    ...definitions.flatMap(({ left, right }) =>
      namesIn(right).filter(({ name }) => !left.args?.some((formal) => bareName(formal) === name)),
    ),
  ].filter((use) => !defined.has(keyOf(use)) && !isBuiltInFunction(use));
  return [...new Map(used.map((use) => [keyOf(use), use])).values()];
}

function parameterLines(names: string[], valueOf: (name: string) => number, { remark }: Draft): string[] {
  if (names.length > 0)
    remark(
      `${names.join(", ")} ${names.length > 1 ? "are parameters, with values" : "is a parameter, with a value"} only to start from.`,
    );
  return names.map((name) => `parameter ${name} = ${valueOf(name)}`);
}

function standIn(use: Named, body: (formals: string[]) => string, { remark }: Draft): string {
  const formals = (use.args ?? []).map(
    (arg, i, all) => bareName(arg) ?? (all.length > 1 ? `p${i + 1}` : "p"),
  );
  const line = `${use.name}(${formals.join(", ")}) = ${body(formals)}`;
  remark(`The text doesn't define ${use.name}. Put yours in the place of ${line}.`);
  return `${line}  # A stand-in.`;
}

function refuseTensor({ name, indices }: Named, { placeOf }: Draft): never {
  const cause = `${spelling(named(name, undefined, indices))} is a tensor that the text doesn't define`;
  throw new InputError(cause, "Paste its definition too, after a comma.", placeOf(name));
}

/** G_{4X} is ∂G₄/∂X, where the text has a function G₄ of X. */
export function withPartialDerivatives(
  formula: Formula,
  functions: Named[],
  remark: Draft["remark"],
): Formula {
  return rewritten(formula, (node) => {
    if (node.kind !== "name" || functions.some(({ name }) => name === node.name)) return node;
    const [, stem, letters = ""] = /^(.+?)_?((?:X|phi)+)$/.exec(node.name) ?? [];
    const variables = letters.match(/X|phi/g) ?? [];
    const whole = functions.find(
      ({ name, args = [] }) => name === stem && variables.every((one) => args.map(bareName).includes(one)),
    );
    if (!whole) return node;
    remark(`${node.name} is a partial derivative of ${stem}.`);
    return variables.reduce((inner, variable) => named("derivative", [inner, named(variable)]), whole);
  });
}

/** In Horndeski's theories φ_a and φ_ab are derivatives. */
export function withDerivativesOfScalars(formula: Formula, remark: Draft["remark"]): Formula {
  return rewritten(formula, (node) => {
    if (node.kind !== "name" || !SCALAR.test(node.name) || node.indices.length === 0) return node;
    remark(`Indices on ${node.name} are its covariant derivatives.`);
    return node.indices.reduce((inner, index) => named("nabla", [inner], [index]), named(node.name));
  });
}

export function actionDeclarations(draft: Draft): string[] {
  const { remark, definitions } = draft;
  const uses = undefinedNames(draft).filter((use) => !BUILT_IN.includes(keyOf(use)));
  const all = formulasOf(draft).flatMap(namesIn);
  const operands = (isOuter: (use: Named) => boolean): unknown[] =>
    all.filter(isOuter).flatMap(({ args = [] }) => args.map(bareName));
  const differentiated = operands(({ name }) => DERIVATIVES.includes(name));
  const plainNames = uses.flatMap((use) => (keyOf(use).endsWith("/0") && !USUAL[keyOf(use)] ? use.name : []));
  const scalars = plainNames.filter((name) => differentiated.includes(name) || SCALAR.test(name));
  for (const name of scalars.filter((scalar) => !differentiated.includes(scalar)))
    remark(`${name} is a scalar field.`);
  const hasKineticTerm = plainNames.includes("X") && scalars.length === 1;
  const kinetic = `X = -nabla_{a}(${scalars[0]}) * nabla^{a}(${scalars[0]}) / 2`;
  if (hasKineticTerm) remark(`${kinetic}; papers differ in its sign and its factor.`);

  const complex = operands(({ name }) => name === "conj");
  const isOdd = uses.some(({ name }) => name === "Rtilde" || name === "Ftilde") && scalars.length === 1;
  if (isOdd) remark(`${scalars[0]} is odd under parity, as an axion is, since the action has a dual.`);
  const scalarLines = scalars.flatMap((name) => {
    if (!complex.includes(name)) return `scalar ${name}${isOdd ? " with odd parity" : ""}`;
    remark(`${name} is a complex scalar, which makes a boson star. Its frequency must be below its mass.`);
    const [frequency, winding] = [`omega_${name}`, `k_${name}`];
    return [
      `complex scalar ${name} with frequency ${frequency} and winding ${winding}`,
      `parameter ${frequency} = 0.9`,
      `parameter ${winding} = 0`,
    ];
  });

  const keys = new Set(uses.map(keyOf));
  const usual = Object.entries(USUAL).flatMap(([key, { words, line, needs }]) => {
    if (!keys.has(key) || definitions.some(({ left }) => keyOf(left) === key)) return [];
    if (needs) keys.add(needs);
    remark(`${key.split("/")[0]} is ${words}.`);
    return line;
  });
  if (all.some(({ name, indices }) => name === "nabla" && indices.length === 0))
    throw new InputError(
      "a derivative lacks its index",
      "Write it as in \\nabla_\\mu\\phi \\nabla^\\mu\\phi.",
      draft.placeOf("nabla") ?? draft.placeOf("partial"),
    );
  for (const use of uses) if (use.indices.length > 1 && !USUAL[keyOf(use)]) refuseTensor(use, draft);
  const vectors = [...keys].flatMap((key) => (key.endsWith("/1") ? key.slice(0, -2) : []));
  const chargeOf = (vector: string): string =>
    vectors.length > 1 || all.some(({ name }) => name === "q") ? `q_${vector}` : "q";

  const parameters = plainNames.filter(
    (name) => !scalars.includes(name) && !(name === "X" && hasKineticTerm),
  );
  for (const name of parameters.filter((one) => UNIT.test(one)))
    remark(`${name} = 1 sets the units of the other terms.`);
  const isConstant = (term: Formula): boolean => namesIn(term).every(({ name }) => parameters.includes(name));
  const terms = draft.main.kind === "sum" ? draft.main.parts : [];
  const lambda = definitions.find(({ left }) => bareName(left) === "Lambda");
  const isDs = scalars.length === 0 && lambda !== undefined && !/^(-|0$)/.test(spelling(lambda.right));
  if (isDs) remark("There is a cosmological constant, and it is positive.");
  const isAds =
    scalars.length === 0 &&
    !isDs &&
    (parameters.includes("Lambda") ||
      (lambda && spelling(lambda.right) !== "0") ||
      terms.some(({ isInverted, of }) => !isInverted && isConstant(of)));
  if (isAds) remark("There is a cosmological constant, and it is negative.");
  else if (parameters.includes("Lambda")) remark("Lambda starts at 0, where space is flat far away.");
  const divisors = formulasOf(draft).flatMap(divisorsIn);
  const farValues = scalars.filter((name) => divisors.includes(name));
  for (const name of farValues) remark(`${name} is 1 at infinity, since the action divides by it.`);
  const inExponent = all
    .flatMap(({ name, args = [] }) => (name === "exp" ? args.flatMap(namesIn) : []))
    .map(({ name }) => name);
  const valueOf = (name: string): number =>
    name === "Lambda"
      ? isAds
        ? -3
        : 0
      : isDs && divisorsIn(lambda.right).includes(name)
        ? DE_SITTER_RADIUS
        : UNIT.test(name) || /^(m|mu)(_|$)/.test(name) || [...inExponent, ...divisors].includes(name)
          ? 1
          : 0.01;
  return [
    `spacetime ${isAds ? "static-ads" : isDs ? "static-ds" : complex.length > 0 ? "star" : isOdd ? "rotating, static" : "static, rotating"}`,
    ...scalarLines,
    ...farValues.map((name) => `at infinity: ${name} = 1`),
    ...vectors.flatMap((name) => [
      `vector ${name} with charge ${chargeOf(name)}`,
      `parameter ${chargeOf(name)} = 0.3`,
    ]),
    ...parameterLines(parameters, valueOf, draft),
    "",
    ...usual.reverse(),
    ...(hasKineticTerm ? [kinetic] : []),
    ...uses
      .filter(({ args }) => args)
      .map((use) => standIn(use, ([first]) => (/^[VU]/.test(use.name) ? `${first}^2` : first), draft)),
  ];
}

export function metricDeclarations(draft: Draft): string[] {
  const uses = undefinedNames(draft).filter(
    ({ name }) => !isDifferential(name) && !["r", "theta", "pi"].includes(name),
  );
  for (const use of uses) {
    if (use.indices.length > 0) refuseTensor(use, draft);
    if (["t", "phi"].includes(use.name))
      throw new InputError(
        `this metric depends on ${use.name}`,
        "It may depend on r and \\theta alone.",
        draft.placeOf(use.name),
      );
    if (/^d./.test(use.name) && !/^delta/.test(use.name))
      throw new InputError(
        `${use.name} is no differential that bhforge knows`,
        "Write the metric with dt, dr, d\\theta and d\\phi, or d\\Omega^2.",
        draft.placeOf(use.name),
      );
  }
  // Two radii that start alike would make the hole extremal, or cancel.
  const radii = uses.flatMap(({ name, args }) => (!args && /^[rR]_\w+$/.test(name) ? name : []));
  const outermost =
    radii.find((name) => /_(plus|[hHsSg])$/.test(name)) ?? radii.find((name) => name !== "r_minus");
  const valueOf = (name: string): number =>
    /^[Mm]$/.test(name) || name === outermost ? 1 : name === "Lambda" ? 0.01 : 0.3;
  return [
    ...parameterLines(
      uses.flatMap(({ name, args }) => (args ? [] : name)),
      valueOf,
      draft,
    ),
    "",
    ...uses
      .filter(({ args }) => args)
      .map((use) => standIn(use, ([first]) => (/^[Mm]/.test(use.name) ? "1" : `1 - 2 / ${first}`), draft)),
  ];
}
