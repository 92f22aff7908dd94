/** As much of the Wolfram Language as the export of a fit uses, with its rules for contexts, on numbers alone. */

const TOKEN = /"[^"]*"|\d+\.?\d*(?:\*\^-?\d+)?|[A-Za-z$][A-Za-z\d$`]*|#\d?|::|:=|==|\[\[|\S/g;
/** Binding powers, in the order of the language's table of precedence. */
const INFIX = { ";": 1, "=": 2, ":=": 2, "==": 4, "+": 5, "-": 5, "*": 6, "/": 7, ".": 9, "^": 10 };
const [FUNCTION, NEGATION] = [3, 8];

const shapeOf = (a) => (Array.isArray(a) ? [a.length, ...shapeOf(a[0])] : []);
const largestShape = (a) =>
  Array.isArray(a)
    ? [a.length, ...a.map(largestShape).reduce((p, q) => p.map((n, i) => Math.max(n, q[i])))]
    : [];
const padded = (a, [n, ...rest]) =>
  n ? Array.from({ length: n }, (_, i) => padded(a?.[i], rest)) : (a ?? 0);
const recurrence = (first) => (k, t) => {
  let [value, next] = [1, first * t];
  for (; k > 0; k--) [value, next] = [next, 2 * t * next - value];
  return value;
};

function dot(a, b) {
  if (Array.isArray(a[0])) return a.map((row) => dot(row, b));
  if (a.length !== b.length) throw new Error("Dot: incompatible shapes");
  if (Array.isArray(b[0])) return b[0].map((_, j) => a.reduce((sum, item, i) => sum + item * b[i][j], 0));
  return a.reduce((sum, item, i) => sum + item * b[i], 0);
}

const SYSTEM = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
  "==": (a, b) => a === b,
  ".": dot,
  ";": (_, last) => last,
  List: (...items) => items,
  Part: (list, i) => list[i - 1],
  Cos: Math.cos,
  Sin: Math.sin,
  ChebyshevT: recurrence(1),
  ChebyshevU: recurrence(2),
  PadRight: (a) => padded(a, largestShape(a)),
  Dimensions: shapeOf,
  Length: (a) => a.length,
  First: (a) => a[0],
  Last: (a) => a.at(-1),
  Reverse: (a) => a.toReversed(),
  Fold: (f, start, list) => list.reduce((a, b) => f(a, b), start),
  MapThread: (f, [a, b]) => a.map((item, i) => f(item, b[i])),
  True: true,
  False: false,
};
const SPECIAL = ["If", "Table", "Module", "BeginPackage", "Begin", "End", "EndPackage", "usage"];

export function wolfram() {
  const globals = new Map();
  const contexts = ["Global`"];
  let [path, outerPath] = [[], []];

  function symbol(name) {
    if (Object.hasOwn(SYSTEM, name) || SPECIAL.includes(name) || name.includes("`")) return name;
    const full = [...path, contexts.at(-1)].map((context) => context + name);
    const found = full.find((candidate) => globals.has(candidate)) ?? full.at(-1);
    if (!globals.has(found)) globals.set(found, undefined);
    return found;
  }

  function parse(tokens, least) {
    const items = (end) => {
      const list = [];
      while (tokens.at(-1) !== end) if (list.push(parse(tokens, 0)) && tokens.at(-1) === ",") tokens.pop();
      return (tokens.pop(), list);
    };
    const token = tokens.pop();
    let left;
    if (token === "(") [left] = items(")");
    else if (token === "{") left = ["List", ...items("}")];
    else if (token === "-") left = ["-", 0, parse(tokens, NEGATION)];
    else if (/^\d/.test(token)) left = Number(token.replace("*^", "e"));
    else if (/^["#]/.test(token)) left = token;
    else if (/^[A-Za-z$]/.test(token ?? "")) left = symbol(token);
    else throw new Error(`unexpected ${token}`);
    for (;;) {
      const next = tokens.at(-1) ?? "";
      if (next === "[") left = [left, ...(tokens.pop(), items("]"))];
      else if (next === "[[") left = ["Part", left, ...(tokens.pop(), items("]")), ...items("]")];
      else if (next === "_") tokens.pop();
      else if (next === "::") left = (tokens.splice(-2), "usage");
      else if (next === "&" && least < FUNCTION) left = [tokens.pop(), left];
      else if (INFIX[next] > least)
        left = [tokens.pop(), left, parse(tokens, INFIX[next] - (next === "^" ? 1 : 0))];
      else if (/^[\w$(#{]/.test(next) && least < INFIX["*"]) left = ["*", left, parse(tokens, INFIX["*"])];
      else return left;
    }
  }

  function assign(target, value, scope) {
    if (typeof target === "string")
      return target in scope ? (scope[target] = value) : globals.set(target, value);
    if (target[0] === "List") return target.slice(1).forEach((item, i) => assign(item, value[i], scope));
    const [name, key] = target;
    const earlier = globals.get(name);
    globals.set(name, (asked) => (asked === key ? value : earlier(asked)));
  }

  function evaluate(e, scope = {}) {
    if (typeof e === "number") return e;
    if (typeof e === "string") return scope[e] ?? SYSTEM[e] ?? globals.get(e);
    const [head, a, b, c] = e;
    const within = (names, values) => ({
      ...scope,
      ...Object.fromEntries(names.map((n, i) => [n, values[i]])),
    });
    switch (head) {
      case "=":
        return assign(a, evaluate(b, scope), scope);
      case ":=":
        return globals.set(a[0], (...values) => evaluate(b, within(a.slice(1), values)));
      case "&":
        return (...values) => evaluate(a, within(["#1", "#2"], values));
      case "If":
        return evaluate(evaluate(a, scope) ? b : c, scope);
      case "Module":
        return evaluate(b, within(a.slice(1), []));
      case "Table":
        return Array.from({ length: evaluate(b[3], scope) - b[2] + 1 }, (_, i) =>
          evaluate(a, within([b[1]], [b[2] + i])),
        );
      case "BeginPackage":
        [outerPath, path] = [path, [JSON.parse(a)]];
        return contexts.push(path[0]);
      case "Begin":
        return contexts.push(contexts.at(-1) + JSON.parse(a).slice(1));
      case "EndPackage":
        path = [...path, ...outerPath];
        return contexts.pop();
      case "End":
        return contexts.pop();
      default:
        return evaluate(head, scope)(...e.slice(1).map((item) => evaluate(item, scope)));
    }
  }

  /** Each statement is run before the next is read, as Get does. Returns the value of the last. */
  const run = (text) => {
    const tokens = text
      .replace(/\(\*.*?\*\)/gs, "")
      .match(TOKEN)
      .reverse();
    let value;
    for (; tokens.length > 0; tokens.pop()) value = evaluate(parse(tokens, INFIX[";"]));
    return value;
  };
  return { run, globalNames: () => [...globals.keys()].filter((name) => name.startsWith("Global`")) };
}
