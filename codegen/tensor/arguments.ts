import { InputError } from "../../contract/input-error.js";
import { quote, type Node, type Reference } from "../syntax/ast.js";
import { decimalComma } from "../syntax/cursor.js";

/** The arguments, of which there must be one of these numbers. */
export function argumentsOf({ name, args = [], span }: Reference, ...counts: number[]): Node[] {
  if (counts.includes(args.length)) return args;
  const split = args.findIndex(
    (arg, i) => i > 0 && /^\d,\d$/.test(span.source.text.slice(arg.span.start - 2, arg.span.start + 1)),
  );
  if (split > 0) throw decimalComma(quote(args[split - 1].span), quote(args[split].span), args[split].span);
  const cause = `${name} takes ${counts.join(" or ")} argument${counts.at(-1) === 1 ? "" : "s"}, not ${args.length}`;
  throw new InputError(cause, "Arguments stand apart by commas.", span);
}
