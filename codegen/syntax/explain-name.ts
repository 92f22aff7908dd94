/** Works out what was meant by a name that means nothing. */
import { InputError, suggestion } from "../../contract/input-error.js";
import { FUNCTION_NAMES } from "../algebra/functions.js";
import { signatureOf, type Entry, type Scope } from "./scope.js";
import { quote, type Reference } from "./ast.js";

const OTHER_SPELLINGS = new Map([
  ["ln", "log"],
  ["arcsin", "asin"],
  ["arccos", "acos"],
  ["arctan", "atan"],
]);

function usage(entry: Entry): string {
  const signature = signatureOf(entry);
  if (signature === "function") return `${entry.name}(…)`;
  return signature === 0
    ? entry.name
    : `${entry.name}_{${[..."abcdefghijkl"].slice(0, signature).join(" ")}}`;
}

function hintFor({ name, indices, args }: Reference, scope: Scope): string {
  const visible = scope.allEntries().filter((entry) => !entry.isInternal || entry.name.length > 3);
  const hasSpacetime = Boolean(scope.find("metric", 2));
  const namesakes = visible.filter((entry) => entry.name === name).map(usage);
  if (name === "e" && !args) {
    return indices.length > 0
      ? `Write exp(${indices.map((i) => i.name).join(" ")}).`
      : "Write exp(x) for e^x.";
  }
  if (indices.length > 0 && !hasSpacetime)
    return "Braces hold tensor indices, which need a spacetime. Write a power as x^n.";
  const letters = indices.flatMap((index) => index.name.match(/alpha|beta|mu|nu|rho|sigma|lambda|./g) ?? []);
  if (letters.length > indices.length && (namesakes.length > 0 || name === "epsilon")) {
    return `Indices stand apart by spaces: ${name}${indices[0].isUp ? "^" : "_"}{${letters.join(" ")}}.`;
  }
  const [, stem, subscript] = /^([^_]+)_(.+)$/.exec(name) ?? [];
  if (["nabla", "partial"].includes(stem) || visible.some((e) => e.name === stem && signatureOf(e) !== 0)) {
    return `Indices stand in braces, apart by spaces: ${stem}_{${[...subscript].join(" ")}}.`;
  }
  if (["nabla", "partial"].includes(name)) return `It takes one index and one argument: ${name}_{a}(psi).`;
  if (indices.length === 1 && indices[0].isUp && scope.find(name, 0))
    return `For a power, write ${name}^${indices[0].name}.`;
  if (namesakes.length > 0) return `With that name there is only ${namesakes.join(" and ")}.`;

  const builtIn = [...FUNCTION_NAMES, "sqrt", ...(hasSpacetime ? ["nabla", "box", "epsilon"] : [])];
  const nearest = suggestion(OTHER_SPELLINGS.get(name) ?? name, [
    ...visible.map((entry) => entry.name),
    ...builtIn,
  ]);
  if (builtIn.includes(name))
    return name === "epsilon" ? "Declare it, or give it four indices." : `Write ${name}(…).`;
  if (nearest) return nearest;
  return args || indices.length > 0
    ? "Define it on a line of its own."
    : `Declare it, as in: parameter ${name} = 1`;
}

export function undefinedName(reference: Reference, scope: Scope): InputError {
  const shown = reference.args ? reference.name : quote(reference.span);
  return new InputError(`${shown} is not defined`, hintFor(reference, scope), reference.span);
}

export function internalName({ name, span }: Reference, isTime: boolean): InputError {
  if (isTime) {
    const hint =
      "The black holes are stationary, and so is each field: a scalar that grows with time has no ansatz here.";
    return new InputError(`${name} is the time, and fields don't depend on time`, hint, span);
  }
  const hint = `An action or a field equation must be covariant. If it is a number of yours, add: parameter ${name} = 1`;
  return new InputError(`${name} belongs to the ansatz or the outputs, and can't be used here`, hint, span);
}
