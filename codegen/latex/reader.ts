/** Reads one formula as a physicist would. Wherever there is a second way to read it, a remark says which was taken. */
import { InputError, printable, type Span } from "../../contract/input-error.js";
import { bareName, inverse, named, number, plain, power, product, spelling, sum } from "./formula.js";
import type { Formula, Index, Named, Part } from "./formula.js";
import { isMark, lettersOf, scriptAt } from "./scripts.js";
import { DERIVATIVES, FUNCTIONS, RECIPROCALS, type Token } from "./tokens.js";

const MAX_NESTING = 100;

export interface Context {
  indexLetters: Set<string>;
  /** Whether a bracket that follows this name holds its arguments, whatever they are. */
  isFunction(name: string, bracket: Token): boolean;
  remark(text: string): void;
}

export const isDifferential = (name = ""): boolean => /^d(t|r|theta|phi|Omega)$/.test(name);

export class Reader {
  private at = 0;
  private depth = 0;
  private isBetweenBars = false;

  constructor(
    private readonly tokens: Token[],
    /** Where to point if the formula ends too soon. */
    private readonly whole: Span,
    private readonly context: Context,
  ) {}

  formula(): Formula {
    const formula = this.sum();
    if (this.next) throw this.unexpected("Check that the brackets match.");
    return formula;
  }

  private get next(): Token | undefined {
    return this.tokens[this.at];
  }

  private accept(...marks: string[]): string | undefined {
    return isMark(this.next, ...marks) ? this.tokens[this.at++].text : undefined;
  }

  private unexpected(hint: string): InputError {
    const span = this.next?.span ?? this.tokens.at(-1)?.span ?? this.whole;
    const typed = printable(span.source.text.slice(span.start, span.end));
    return new InputError(this.next ? `${typed} can't stand here` : "the formula ends too soon", hint, span);
  }

  private closed<Inner>(inner: Inner, mark: string): Inner {
    if (!this.accept(mark)) throw this.unexpected("Close the bracket.");
    return inner;
  }

  private sum(): Formula {
    const parts: Part[] = [];
    let sign = this.accept("+", "-");
    do parts.push({ isInverted: sign === "-", of: this.product() });
    while ((sign = this.accept("+", "-")));
    return this.accept("\\over") ? product([plain(sum(parts)), inverse(this.sum())]) : sum(parts);
  }

  private seesFactor(): boolean {
    const { next } = this;
    return (
      next !== undefined &&
      (next.kind !== "mark" || isMark(next, "(", "{", "\\frac", this.isBetweenBars ? "" : "|"))
    );
  }

  private product(): Formula {
    const parts = [plain(this.factor())];
    for (;;) {
      if (this.accept("/")) parts.push(inverse(this.divisor(parts[parts.length - 1].of)));
      else if (
        this.next?.kind === "number" &&
        this.tokens[this.at - 1].kind === "number" &&
        !isMark(this.tokens[this.at - 2], "^", "_")
      )
        throw this.unexpected("Write a number without spaces.");
      else if (this.accept("*") || this.seesFactor()) parts.push(plain(this.factor()));
      else return product(parts);
    }
  }

  /** In Q^2/2M all that is written close together divides, but not in 1/2\phi^2. */
  private divisor(above: Formula): Formula {
    const below = [this.factor()];
    const goesOn = (): boolean => this.seesFactor() && !isDifferential(this.next?.text);
    if (!goesOn()) return below[0];
    const isFraction = above.kind === "number" && below[0].kind === "number" && this.next?.text !== "pi";
    while (!isFraction && goesOn() && !this.next?.isSpaced) below.push(this.factor());
    const divisor = product(below.map(plain));
    this.context.remark(
      `The slash after ${spelling(above)} divides by ${spelling(divisor)}, and by nothing that follows.`,
    );
    return divisor;
  }

  private factor(): Formula {
    if (this.accept("-")) return sum([inverse(this.nested(() => this.factor()))]);
    const base = this.primary();
    return this.accept("^") ? power(base, this.exponent()) : base;
  }

  private nested(read: () => Formula): Formula {
    if (++this.depth > MAX_NESTING) throw this.unexpected(`Brackets may nest ${MAX_NESTING} deep.`);
    const formula = read();
    this.depth--;
    return formula;
  }

  /** An exponent without braces takes neither subscript nor arguments: those belong to its base. */
  private exponent(): Formula {
    const isLetter = this.next?.kind === "name" && !FUNCTIONS.includes(this.next.text);
    if (
      isLetter &&
      !(isMark(this.tokens[this.at + 1], "(") && this.isCall(this.tokens[this.at].text, this.at + 1, true))
    )
      return named(this.tokens[this.at++].text);
    if (!isMark(this.next, "{") && this.next?.kind !== "number") return this.factor();
    const exponent = this.primary();
    return this.accept("^") ? power(exponent, this.exponent()) : exponent;
  }

  /** What \frac takes: a group, or else one character. */
  private argument(): Formula {
    const { next } = this;
    if (next?.kind === "name") return named(this.tokens[this.at++].text);
    if (next?.kind !== "number" || next.text.length === 1) return this.primary();
    this.tokens[this.at] = { ...next, text: next.text.slice(1) };
    return number(Number(next.text[0]));
  }

  private primary(): Formula {
    return this.nested(() => this.atom());
  }

  private atom(): Formula {
    const { next, isBetweenBars } = this;
    if (this.accept("\\frac")) return product([plain(this.argument()), inverse(this.argument())]);
    const opening = this.accept("(", "{", "|");
    if (opening) {
      this.isBetweenBars = opening === "|";
      const inner = this.closed(this.sum(), opening.replace("(", ")").replace("{", "}"));
      this.isBetweenBars = isBetweenBars;
      return opening === "|" ? named("abs", [inner]) : inner;
    }
    if (!next || next.kind === "mark") throw this.unexpected("A number, a name or a bracket is missing.");
    this.at++;
    if (next.kind === "number") return number(Number(next.text));
    if (next.text === "e" && this.accept("^")) return this.exponential();
    if (FUNCTIONS.includes(next.text) || Object.hasOwn(RECIPROCALS, next.text))
      return this.elementary(next.text);
    return DERIVATIVES.includes(next.text) ? this.derivative(next.text) : this.symbol(next.text);
  }

  private exponential(): Formula {
    const exponent = this.exponent();
    if (exponent.kind !== "number") return named("exp", [exponent]);
    this.context.remark(
      `e^${exponent.value} is a power of a number called e, such as a charge, and not exp(${exponent.value}).`,
    );
    return power(named("e"), exponent);
  }

  private elementary(name: string): Formula {
    if (name === "sqrt" && this.next?.span.source.text[this.next.span.start] === "[") {
      const degree = this.primary();
      if (isMark(this.next, "{")) return power(this.primary(), product([inverse(degree)]));
      return named(name, [degree]);
    }
    const exponent = this.accept("^") && this.exponent();
    let argument = isMark(this.next, "(", "{") ? this.primary() : undefined;
    if (!argument) {
      const hasNumber =
        name !== "sqrt" && this.next?.kind === "number" && this.tokens[this.at + 1]?.kind === "name";
      argument = product([...(hasNumber ? [this.factor()] : []), this.factor()].map(plain));
      if (this.seesFactor() && bareName(argument) !== "theta")
        this.context.remark(`${name} acts on ${spelling(argument)}, and on nothing that follows.`);
    }
    if (exponent && spelling(exponent) === "-1" && FUNCTIONS.includes(`a${name}`)) {
      this.context.remark(`${name}^{-1} is the inverse function, a${name}.`);
      return named(`a${name}`, [argument]);
    }
    const value = FUNCTIONS.includes(name)
      ? named(name, [argument])
      : product([inverse(named(RECIPROCALS[name], [argument]))]);
    return exponent ? power(value, exponent) : value;
  }

  private derivative(name: string): Formula {
    const { indices, exponent } = this.scripts(named(name));
    if (exponent && spelling(exponent) !== "2") throw this.unexpected("Write each derivative out.");
    const isBracketed = isMark(this.next, "(");
    const operand = isBracketed ? this.primary() : this.factor();
    if (operand.kind === "power" && !isBracketed)
      this.context.remark(`The derivative acts on all of ${spelling(operand)}.`);
    if (name === "box") return named(name, [exponent ? named(name, [operand]) : operand]);
    return exponent ? named("box", [operand]) : named(name, [operand], indices);
  }

  /** Adds primes, labels and indices to the symbol. Indices after a comma or a semicolon are derivatives. */
  private scripts(symbol: Named): { indices: Index[]; derivatives: Index[]; exponent?: Formula } {
    const derivatives: Index[] = [];
    let [exponent, target] = [undefined as Formula | undefined, symbol.indices];
    for (;;) {
      if (this.accept("'")) symbol.primes++;
      else if (isMark(this.next, "{") && isMark(this.tokens[this.at + 1], "}")) this.at += 2;
      else if (!isMark(this.next, "_", "^")) return { indices: symbol.indices, derivatives, exponent };
      else {
        const isUp = this.next?.text === "^";
        const [script, after] = scriptAt(this.tokens, this.at);
        const letters = lettersOf(script);
        if (letters?.every((letter) => this.context.indexLetters.has(letter))) {
          for (const name of letters) {
            if (name === ";") target = derivatives;
            else target.push({ name, isUp });
          }
        } else if (isUp && script.length > 0 && script.every((token) => isMark(token, "'")))
          symbol.primes += script.length;
        else if (isUp && script.length === 1 && isMark(script[0], "*")) symbol.name += "bar";
        else if (isUp) {
          this.at++;
          exponent = this.exponent();
          continue;
        } else symbol.name += `_${this.label(script)}`;
        this.at = after;
      }
    }
  }

  private label(script: Token[]): string {
    const words = script.map(({ kind, text }) =>
      kind !== "mark" ? text.replace(".", "") : { "+": "plus", "-": "minus", "*": "star" }[text],
    );
    if (!words.some(Boolean)) throw this.unexpected("A subscript holds indices, or letters and digits.");
    return words.join("");
  }

  /** f(r) and G(\phi, X) are functions, while r(r - 2M) is a product. */
  private isCall(name: string, bracket: number, mustBeKnown = false): boolean {
    if (this.context.isFunction(name, this.tokens[bracket])) return true;
    if (mustBeKnown) return false;
    let [at, depth] = [bracket + 1, 1];
    for (; at < this.tokens.length && !(depth === 1 && isMark(this.tokens[at], ",", ")")); at++)
      depth += Number(isMark(this.tokens[at], "(", "{")) - Number(isMark(this.tokens[at], ")", "}"));
    return (
      name === "Gamma" ||
      isMark(this.tokens[at], ",") ||
      (at === bracket + 2 && this.tokens[at - 1].kind === "name")
    );
  }

  private symbol(name: string): Formula {
    const symbol = named(name);
    const { derivatives, exponent } = this.scripts(symbol);
    if (
      isMark(this.next, "(") &&
      symbol.indices.length === 0 &&
      (symbol.primes > 0 || this.isCall(symbol.name, this.at, exponent?.kind === "name"))
    ) {
      symbol.args = [];
      this.at++;
      do symbol.args.push(this.sum());
      while (this.accept(",", ";"));
      this.closed(symbol, ")");
    }
    const derived = derivatives.reduce((inner, index) => named("nabla", [inner], [index]), symbol);
    return exponent ? power(derived, exponent) : derived;
  }
}
