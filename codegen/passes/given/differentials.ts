/** Sorts a formula by the differentials in it. The coefficients stay as they were typed, since multiplying out loses digits. */
import { InputError, type Span } from "../../../contract/input-error.js";
import { add, mul, ONE, ZERO, type Expr, type Variable } from "../../algebra/expression.js";
import { bottomUp, operandsOf } from "../../algebra/traverse.js";

/** The coefficient of each product of differentials, which is keyed by their positions in order: "03" is dt dφ. */
export type Form = Map<string, Expr>;

function formOf(terms: [string, Expr][]): Form {
  const form: Form = new Map();
  for (const [key, value] of terms) form.set(key, add(form.get(key) ?? ZERO, value));
  return new Map([...form].filter(([, value]) => value !== ZERO));
}

const product = (p: Form, q: Form): Form =>
  formOf(
    [...p].flatMap(([i, a]) =>
      [...q].map(([j, b]): [string, Expr] => [[...(i + j)].sort().join(""), mul(a, b)]),
    ),
  );

export interface Expectation {
  degree: number;
  /** What is wrong with anything else, and what to write. */
  cause: string;
  hint: string;
  span: Span;
}

export function homogeneousForm(e: Expr, differentials: Variable[], expected: Expectation): Form {
  const { degree, cause, hint, span } = expected;
  const refuse = (reason: string): never => {
    throw new InputError(`${cause}: ${reason}`, hint, span);
  };
  const spelled = (key: string): string => [...key].map((i) => differentials[Number(i)].name).join(" * ");
  const withinDegree = (form: Form): Form => {
    const excess = [...form.keys()].find((key) => key.length > degree);
    return excess ? refuse(`it has a term in ${spelled(excess)}`) : form;
  };
  const form = bottomUp<Form>((node, of) => {
    const position = differentials.indexOf(node as Variable);
    if (position >= 0) return new Map([[String(position), ONE]]);
    const inside = operandsOf(node).flatMap((operand) => [...of(operand).keys()].filter(Boolean));
    if (inside.length === 0) return formOf([["", node]]);
    if (node.op === "add") return formOf([...of(node.a), ...of(node.b)]);
    if (node.op === "mul") return withinDegree(product(of(node.a), of(node.b)));
    const name = spelled(inside[0][0]);
    if (node.op !== "pow") return refuse(`${name} stands inside a function`);
    if (node.b.op !== "number") return refuse(`${name} stands in a power that is no number`);
    if (node.b.value === 2) return withinDegree(product(of(node.a), of(node.a)));
    return refuse(`${name} stands in a power of ${node.b.value}`);
  })(e);
  const lower = [...form.keys()].find((key) => key.length < degree);
  if (lower === undefined) return form;
  return refuse(lower ? `it has a term in ${spelled(lower)} alone` : "it has a term without any");
}
