/**
 * Fills a Handlebars template by walking its tree. Handlebars itself would compile it with `new Function`, which a
 * Content-Security-Policy forbids. It knows paths, `if`, `unless`, `each` and helpers of the caller's.
 */

export interface TemplateOptions {
  /** Escapes what stands between two braces, though not between three. */
  isHtml?: boolean;
  helpers?: Record<string, (...operands: never[]) => string>;
}

/** The contexts from the innermost out, and the variables that begin with @. */
interface Scope {
  contexts: unknown[];
  data: object;
}

function valueOf(expression: hbs.AST.Expression, scope: Scope): unknown {
  if (expression.type !== "PathExpression") return (expression as hbs.AST.StringLiteral).value;
  const { data, depth, parts } = expression as hbs.AST.PathExpression;
  return parts.reduce<unknown>(
    (value, key) => (Object.hasOwn(Object(value), key) ? Object(value)[key] : undefined),
    data ? scope.data : scope.contexts[depth],
  );
}

export async function fill(
  template: string,
  root: object,
  { isHtml, helpers = {} }: TemplateOptions = {},
): Promise<string> {
  const { default: Handlebars } = await import("handlebars");
  const textOf = (program: hbs.AST.Program | undefined, scope: Scope): string =>
    (program?.body ?? []).map((statement) => written(statement, scope)).join("");

  function block({ path, params, program, inverse }: hbs.AST.BlockStatement, scope: Scope): string {
    const value = valueOf(params[0], scope);
    const isTrue = Array.isArray(value) ? value.length > 0 : Boolean(value);
    if (path.original === "if") return textOf(isTrue ? program : inverse, scope);
    if (path.original === "unless") return textOf(isTrue ? inverse : program, scope);
    if (path.original !== "each") throw new Error(`a template can't have a block of ${path.original}`);
    if (!isTrue) return textOf(inverse, scope);
    const texts = (value as unknown[]).map((item, index, { length }) => {
      const data = { root, index, first: index === 0, last: index === length - 1 };
      return textOf(program, { contexts: [item, ...scope.contexts], data });
    });
    return texts.join("");
  }

  function written(statement: hbs.AST.Statement, scope: Scope): string {
    if (statement.type === "ContentStatement") return (statement as hbs.AST.ContentStatement).value;
    if (statement.type === "CommentStatement") return "";
    if (statement.type === "BlockStatement") return block(statement as hbs.AST.BlockStatement, scope);
    const { path, params, escaped } = statement as hbs.AST.MustacheStatement;
    const operands = params.map((operand) => valueOf(operand, scope)) as never[];
    const value =
      operands.length > 0
        ? helpers[(path as hbs.AST.PathExpression).original](...operands)
        : valueOf(path, scope);
    return isHtml && escaped ? Handlebars.escapeExpression(String(value ?? "")) : String(value ?? "");
  }

  return textOf(Handlebars.parse(template), { contexts: [root], data: { root } });
}
