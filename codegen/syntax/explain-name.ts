/** Works out what was meant by a name that means nothing. */
import { greekLetter, plainName } from "../../contract/greek.js";
import { InputError, nearestName, type Mend, type Span } from "../../contract/input-error.js";
import { FUNCTION_NAMES } from "../algebra/functions.js";
import { respelling, statementAround } from "../latex/respell.js";
import { signatureOf, type Entry, type Scope } from "./scope.js";
import { quote, type Reference } from "./ast.js";

interface Advice {
  hint: string;
  mend?: Mend;
}

function usage(entry: Entry): string {
  const signature = signatureOf(entry);
  if (signature === "function") return `${entry.name}(…)`;
  return signature === 0
    ? entry.name
    : `${entry.name}_{${[..."abcdefghijkl"].slice(0, signature).join(" ")}}`;
}

function lineAbove(span: Span, words: string, line: string): Advice {
  const { start } = statementAround(span);
  const indent = span.source.text.slice(span.source.text.lastIndexOf("\n", start) + 1, start);
  return { hint: `${words}: ${line}`, mend: { start, end: start, text: `${line}\n${indent}` } };
}

/** What is differentiated is a field. A coupling starts small, where there is a black hole to find. */
function declaration({ name, span, args }: Reference, hasSpacetime: boolean, opening = "Declare it"): Advice {
  const words = `${opening} on a line of its own`;
  if (args) {
    const formals = args.map((_, i) => (args.length > 1 ? `p${i + 1}` : "p"));
    return lineAbove(span, `${words}, as in`, `${name}(${formals.join(", ")}) = ${formals[0]}`);
  }
  const operand = new RegExp(`(\\}|box|□)\\s*\\(\\s*(${name}|${greekLetter(name)})\\s*\\)`, "u");
  if (hasSpacetime && operand.test(span.source.text)) return lineAbove(span, words, `scalar ${name}`);
  return lineAbove(span, words, `parameter ${name} = ${hasSpacetime ? 0.01 : 1}`);
}

const replacement = ({ span }: Reference, typed: string, hint: string, text: string): Advice => ({
  hint,
  mend: span.source.text.startsWith(typed, span.start)
    ? { start: span.start, end: span.start + typed.length, text }
    : undefined,
});

function adviceFor(reference: Reference, scope: Scope): Advice {
  const { name, indices, args, span } = reference;
  const statement = statementAround(span);
  const mayBeInternal = !/^(action|equation)\b/.test(quote(statement));
  const visible = scope
    .allEntries()
    .filter((entry) => !entry.isInternal || (mayBeInternal && entry.name.length > 3));
  const hasSpacetime = Boolean(scope.find("metric", 2));
  const namesakes = visible.filter((entry) => entry.name === name).map(usage);
  const builtIn: string[] = [...FUNCTION_NAMES, "sqrt", ...(hasSpacetime ? ["nabla", "box"] : [])];

  // The reader of LaTeX knows e^x, R_{ab}, nabla_a and ln.
  const typed = args && indices.length === 0 ? `${name}(` : plainName(quote(span));
  const isGone = (text: string): boolean =>
    name === "e"
      ? text.includes("exp(")
      : indices.length > 0 || args
        ? !text.includes(typed)
        : !text.split(/[^\p{L}\d_]+/u).includes(name);
  const respelt = respelling(span, isGone);
  if (respelt) return respelt;
  if (indices.length > 0 && !hasSpacetime)
    return { hint: "Braces hold tensor indices, which need a spacetime. Write a power as x^n." };
  if (["nabla", "partial"].includes(name))
    return { hint: "It takes one index and one argument: nabla_{a}(psi)." };
  if (name === "F" && indices.length === 2 && !args && !scope.find("A", 1) && !scope.find("q", 0))
    return lineAbove(span, "For a Maxwell field, add on a line of its own", "use shared/maxwell-field");
  if (indices.length > 0) {
    const [definition, known] = [
      `${name}_{${indices.map((index) => index.name).join(" ")}} = …`,
      namesakes.join(" and "),
    ];
    return {
      hint: `${known && `With that name there is only ${known}. `}Define it on a line of its own: ${definition}`,
    };
  }
  if (builtIn.includes(name) && greekLetter(name) === name) return { hint: `Write ${name}(…).` };
  if (!args && scope.find(name, "function"))
    return { hint: `It is a function, and takes its argument in brackets: ${name}(…).` };
  if (name === "G" && hasSpacetime && !args)
    return lineAbove(
      span,
      "The Gauss-Bonnet invariant is GB. For Newton's constant, add on a line of its own",
      "parameter G = 1",
    );
  const [, field, along] = /^(.+)_(x+)$/.exec(name) ?? [];
  if (field && !hasSpacetime && scope.find(field, 0)) {
    const primed = field + "'".repeat(along.length);
    return replacement(reference, name, `For a derivative, write ${primed}.`, primed);
  }
  if (namesakes.length > 0)
    return declaration(
      reference,
      hasSpacetime,
      `With that name there is only ${namesakes.join(" and ")}. If this is another, declare it`,
    );

  // A letter, Greek or Latin, is a name that was chosen, and no misspelling of another.
  if (greekLetter(name).length === 1) return declaration(reference, hasSpacetime);
  const declared = declaration(reference, hasSpacetime, "Otherwise declare it");
  if (!args && [...name].every((letter) => scope.find(letter, 0)?.isInternal === false)) {
    const factors = [...name].join(" * ");
    const isLoose = /[/^]\s*$/.test(span.source.text.slice(statement.start, span.start));
    const text = isLoose ? `(${factors})` : factors;
    return replacement(reference, name, `For a product, write ${text}. ${declared.hint}`, text);
  }
  const alike = visible.filter(
    (entry) => signatureOf(entry) === 0 || (args && signatureOf(entry) === "function"),
  );
  const nearest = nearestName(name, [...alike.map((entry) => entry.name), ...(args ? builtIn : [])]);
  return nearest
    ? replacement(reference, name, `Did you mean ${nearest}? ${declared.hint}`, nearest)
    : declaration(reference, hasSpacetime);
}

export function undefinedName(reference: Reference, scope: Scope): InputError {
  const shown = reference.args ? reference.name : quote(reference.span);
  const { hint, mend } = adviceFor(reference, scope);
  return new InputError(`${shown} is not defined`, hint, reference.span, mend);
}

export function internalName(reference: Reference, isTime: boolean): InputError {
  const { name, span } = reference;
  if (isTime) {
    const hint =
      "The black holes are stationary, and so is each field: a scalar that grows with time has no ansatz here.";
    return new InputError(`${name} is the time, and fields don't depend on time`, hint, span);
  }
  const { hint, mend } = declaration(
    reference,
    true,
    "An action or a field equation must be covariant. If the name is yours, declare it",
  );
  return new InputError(
    `${name} belongs to the ansatz or the outputs, and can't be used here`,
    hint,
    span,
    mend,
  );
}
