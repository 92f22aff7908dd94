// Compiles a class of src/machine/loops/ to WebAssembly's text format. algebra.ts there says what such a class may hold.
import ts from "typescript";

const Kind = ts.SyntaxKind;
const [INT, FLOAT] = ["i32", "f64"];

/** For whole numbers, and for doubles. */
const ARITHMETIC = { "+": ["add", "add"], "-": ["sub", "sub"], "*": ["mul", "mul"], "/": [undefined, "div"] };
const WHOLE_ONLY = { "%": "rem_s", ">>": "shr_s" };
const COMPARISONS = { "<": "lt", "<=": "le", ">": "gt", ">=": "ge", "===": "eq", "!==": "ne" };

function refuse(node, why = "is not in the language of loops") {
  const file = node.getSourceFile();
  throw new Error(
    `${file.fileName}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}: ${node.getText()} ${why}`,
  );
}

const typeOf = (annotation) => ({ int: INT, number: FLOAT })[annotation.getText()];
const value = (type, code) => ({ type, code });
const asFloat = ({ type, code }) => (type === FLOAT ? code : `(f64.convert_i32_s ${code})`);

class Method {
  /** A variable is whole, unless a double is ever assigned to it. */
  locals = new Map();
  /** The names that stand for a member of the class or of `at`, which are globals. */
  aliases = new Map();
  scopes = [];

  constructor(node, module) {
    this.node = node;
    this.module = module;
  }

  compile() {
    const { name, parameters, type, body } = this.node;
    const given = parameters.map((parameter) => [parameter.name.text, typeOf(parameter.type)]);
    this.locals = new Map(given);
    let code;
    for (let before; before !== String([...this.locals]);) {
      before = String([...this.locals]);
      this.scopes = [given.map(([name]) => name)];
      code = this.statement(body);
    }
    const declared = [...this.locals].map(([name, type], i) => {
      if (i < given.length && type !== given[i][1]) refuse(parameters[i], "is assigned a double");
      return `(${i < given.length ? "param" : "local"} $${name} ${type})`;
    });
    if (typeOf(type)) declared.splice(given.length, 0, `(result ${typeOf(type)})`);
    return `(func $${name.text} ${declared.join(" ")}\n${code}${typeOf(type) ? " (unreachable)" : ""})`;
  }

  scoped(write) {
    this.scopes.push([]);
    const code = write();
    this.scopes.pop();
    return code;
  }

  statement(node) {
    switch (node?.kind) {
      case undefined:
        return "";
      case Kind.Block:
        return this.scoped(() => node.statements.map((inner) => this.statement(inner)).join("\n"));
      case Kind.VariableStatement:
        return this.statement(node.declarationList);
      case Kind.VariableDeclarationList:
        return node.declarations.map((declaration) => this.declare(declaration)).join(" ");
      case Kind.ExpressionStatement:
        return this.statement(node.expression);
      case Kind.IfStatement:
        return `(if ${this.whole(node.expression)} (then ${this.statement(node.thenStatement)}) (else ${this.statement(node.elseStatement)}))`;
      case Kind.ForStatement:
        return this.scoped(() => {
          const [start, test] = [this.statement(node.initializer), this.whole(node.condition)];
          return `${start} (if ${test} (then (loop ${this.statement(node.statement)} ${this.statement(node.incrementor)} (br_if 0 ${test}))))`;
        });
      case Kind.ReturnStatement:
        return `(return ${node.expression ? this.as(typeOf(this.node.type), node.expression) : ""})`;
      case Kind.PostfixUnaryExpression:
        return this.assign(
          node.operand,
          this.operate(node.getText().at(-1), this.expression(node.operand), value(INT, "(i32.const 1)")),
        );
      case Kind.BinaryExpression:
        return this.update(node);
      default:
        return this.expression(node).code;
    }
  }

  declare({ name, initializer }) {
    if (ts.isObjectBindingPattern(name)) {
      const prefix = { this: "this", at: "at" }[initializer.getText().replace(/^this\./, "")] ?? refuse(name);
      for (const element of name.elements)
        this.aliases.set(element.name.text, `${prefix}.${element.getText()}`);
      return "";
    }
    if (this.scopes.flat().includes(name.text) || this.aliases.has(name.text))
      refuse(name, "hides another variable");
    const initial = this.expression(initializer);
    this.scopes.at(-1).push(name.text);
    if (!this.locals.has(name.text)) this.locals.set(name.text, INT);
    return this.assign(name, initial);
  }

  update(node) {
    const { left, right } = node;
    const operator = node.operatorToken.getText();
    if (operator === ",") return `${this.statement(left)} ${this.statement(right)}`;
    if (operator === "=") return this.assign(left, this.expression(right));
    if (!/^[-+*/]=$/.test(operator)) refuse(node);
    return this.assign(left, this.operate(operator[0], this.expression(left), this.expression(right)));
  }

  assign(target, assigned) {
    if (ts.isElementAccessExpression(target))
      return `(f64.store ${this.address(target)} ${asFloat(assigned)})`;
    const name = target.getText();
    if (name.startsWith("this.")) return `(global.set $${name} ${assigned.code})`;
    if (assigned.type === FLOAT) this.locals.set(name, FLOAT);
    return `(local.set $${name} ${this.locals.get(name) === FLOAT ? asFloat(assigned) : assigned.code})`;
  }

  bytes(node) {
    return `(i32.shl ${this.whole(node)} (i32.const 3))`;
  }

  address(node) {
    return /^(this\.)?data$/.test(node.expression.getText())
      ? this.bytes(node.argumentExpression)
      : refuse(node);
  }

  whole(node) {
    const { type, code } = this.expression(node);
    return type === INT ? code : refuse(node, "must be a whole number");
  }

  as(type, node) {
    return type === INT ? this.whole(node) : asFloat(this.expression(node));
  }

  expression(node) {
    switch (node.kind) {
      case Kind.NumericLiteral:
        return /^\d+$/.test(node.text)
          ? value(INT, `(i32.const ${node.text})`)
          : value(FLOAT, `(f64.const ${node.text})`);
      case Kind.Identifier:
      case Kind.PropertyAccessExpression:
        return this.variable(node);
      case Kind.ElementAccessExpression:
        return value(FLOAT, `(f64.load ${this.address(node)})`);
      case Kind.ParenthesizedExpression:
        return this.expression(node.expression);
      case Kind.PrefixUnaryExpression:
        if (node.operator !== Kind.MinusToken) refuse(node);
        return this.operate("*", value(INT, "(i32.const -1)"), this.expression(node.operand));
      case Kind.ConditionalExpression:
        return this.choose(
          this.whole(node.condition),
          this.expression(node.whenTrue),
          this.expression(node.whenFalse),
        );
      case Kind.BinaryExpression:
        return this.binary(node);
      case Kind.CallExpression:
        return this.call(node);
      default:
        return refuse(node);
    }
  }

  variable(node) {
    const name = this.aliases.get(node.getText()) ?? node.getText().replace(/^this\.at\./, "at.");
    if (name === "Infinity" || name === "NaN")
      return value(FLOAT, `(f64.const ${name.slice(0, 3).toLowerCase()})`);
    if (this.locals.has(name)) return value(this.locals.get(name), `(local.get $${name})`);
    if (this.module.constants.has(name)) return this.expression(this.module.constants.get(name));
    if (!/^(at|this)\.\w+$/.test(name)) refuse(node);
    this.module.globals.add(name);
    return value(INT, `(global.get $${name})`);
  }

  choose(test, a, b) {
    const [type, first, second] =
      a.type === b.type ? [a.type, a.code, b.code] : [FLOAT, asFloat(a), asFloat(b)];
    return value(type, `(if (result ${type}) ${test} (then ${first}) (else ${second}))`);
  }

  binary(node) {
    const operator = node.operatorToken.getText();
    const [a, b] = [this.expression(node.left), this.expression(node.right)];
    if (operator === "&&") return this.choose(this.whole(node.left), b, value(INT, "(i32.const 0)"));
    if (operator === "|" && node.right.getText() === "0")
      return value(INT, `(i32.trunc_sat_f64_s ${asFloat(a)})`);
    if (operator in WHOLE_ONLY)
      return value(INT, `(i32.${WHOLE_ONLY[operator]} ${this.whole(node.left)} ${this.whole(node.right)})`);
    return operator in ARITHMETIC || operator in COMPARISONS ? this.operate(operator, a, b) : refuse(node);
  }

  operate(operator, a, b) {
    const comparison = COMPARISONS[operator];
    const [forWhole, forDoubles] = ARITHMETIC[operator] ?? [
      comparison + (/[<>]/.test(operator) ? "_s" : ""),
      comparison,
    ];
    if (a.type === INT && b.type === INT && forWhole)
      return value(INT, `(i32.${forWhole} ${a.code} ${b.code})`);
    return value(comparison ? INT : FLOAT, `(f64.${forDoubles} ${asFloat(a)} ${asFloat(b)})`);
  }

  call(node) {
    const name = node.expression.getText().replace(/^this\./, "");
    const [first, second, third] = node.arguments;
    if (name === "Math.abs") return value(FLOAT, `(f64.abs ${this.as(FLOAT, first)})`);
    if (name === "Math.max" || name === "Math.min") {
      const [a, b] = [this.expression(first), this.expression(second)];
      if (a.type === FLOAT || b.type === FLOAT)
        return value(FLOAT, `(f64.${name.slice(5)} ${asFloat(a)} ${asFloat(b)})`);
      return this.choose(this.operate(name === "Math.max" ? ">" : "<", a, b).code, a, b);
    }
    const length = () => `(i32.sub ${this.bytes(third)} ${this.bytes(second)})`;
    if (name === "data.copyWithin")
      return value(undefined, `(memory.copy ${this.bytes(first)} ${this.bytes(second)} ${length()})`);
    if (name === "data.fill" && first.getText() === "0")
      return value(undefined, `(memory.fill ${this.bytes(second)} (i32.const 0) ${length()})`);
    const { parameters, type } = this.module.methods.get(name) ?? refuse(node);
    const operands = parameters.map((parameter, i) => this.as(typeOf(parameter.type), node.arguments[i]));
    return value(typeOf(type), `(call $${name} ${operands.join(" ")})`);
  }
}

/**
 * `sources` are the class's file and those of the classes that it extends, as [path, text]. `byHand` is the text of
 * functions with vector instructions, which stand in for the methods of their names.
 */
export function compileLoops(sources, byHand) {
  const statements = sources.flatMap(
    ([path, text]) => ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true).statements,
  );
  const methods = statements
    .filter(ts.isClassDeclaration)
    .flatMap(({ members }) => members.filter(ts.isMethodDeclaration));
  const constants = statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations);
  const module = {
    methods: new Map(methods.map((method) => [method.name.text, method])),
    constants: new Map(constants.map(({ name, initializer }) => [name.text, initializer])),
    globals: new Set(),
  };
  const compiled = methods
    .filter(({ name }) => !byHand.includes(`(func $${name.text} `))
    .map((method) => new Method(method, module).compile());
  const globals = [...module.globals]
    .sort()
    .map((name) =>
      name.startsWith("at.")
        ? `(import "at" "${name.slice(3)}" (global $${name} i32))`
        : `(global $${name} (mut i32) (i32.const 0))`,
    );
  const exported = methods
    .filter(
      (method) => !(ts.getCombinedModifierFlags(method) & ts.ModifierFlags.NonPublicAccessibilityModifier),
    )
    .map(({ name }) => `(export "${name.text}" (func $${name.text}))`);
  return [
    "(module",
    '(import "room" "memory" (memory 0))',
    ...globals,
    ...exported,
    ...compiled,
    byHand,
    ")",
  ].join("\n");
}
