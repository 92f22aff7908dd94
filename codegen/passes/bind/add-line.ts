import { InputError, type Span } from "../../../contract/input-error.js";

/** An error that one more line would mend, just above the statement at fault. */
export function lacksLine(cause: string, line: string, statement: Span, span = statement): InputError {
  const { source, start } = statement;
  const indent = source.text.slice(source.text.lastIndexOf("\n", start) + 1, start);
  return new InputError(cause, `Add the line: ${line}`, span, {
    start,
    end: start,
    text: `${line}\n${indent}`,
  });
}
