/** Expressions are real, so i is a variable like any other until the end, where they are split into their parts. */
import { add, call, div, mul, pow, sub, times, ZERO, ONE, type Expr, type Variable } from "./expression.js";
import { isIdenticallyZero } from "./sample.js";
import { bottomUp } from "./traverse.js";

type Parts = [real: Expr, imaginary: Expr];

export class NotReal extends Error {}

const product = ([a, b]: Parts, [c, d]: Parts): Parts => [
  sub(mul(a, c), mul(b, d)),
  add(mul(a, d), mul(b, c)),
];

function wholePower(base: Parts, n: number): Parts {
  if (n < 0) {
    const squared = add(mul(base[0], base[0]), mul(base[1], base[1]));
    return wholePower([div(base[0], squared), div(times(-1, base[1]), squared)], -n);
  }
  if (n === 0) return [ONE, ZERO];
  const half = wholePower(base, Math.floor(n / 2));
  return n % 2 ? product(product(half, half), base) : product(half, half);
}

/** Throws NotReal for a function, or a fractional power, of what isn't real. */
export function partsOf(e: Expr, i: Variable): Parts {
  const real = ([re, im]: Parts): Expr => {
    if (isIdenticallyZero(im)) return re;
    throw new NotReal();
  };
  return bottomUp<Parts>((node, of) => {
    switch (node.op) {
      case "number":
      case "variable":
        return node === i ? [ZERO, ONE] : [node, ZERO];
      case "add":
        return [add(of(node.a)[0], of(node.b)[0]), add(of(node.a)[1], of(node.b)[1])];
      case "mul":
        return product(of(node.a), of(node.b));
      case "pow":
        return of(node.a)[1] !== ZERO && node.b.op === "number" && Number.isInteger(node.b.value)
          ? wholePower(of(node.a), node.b.value)
          : [pow(real(of(node.a)), real(of(node.b))), ZERO];
      case "call":
        return [call(node.name, real(of(node.a)), node.indices), ZERO];
    }
  })(e);
}
