/** Most mistakes of syntax are a paper's notation, so the hint is the whole statement as bhforge spells it. */
import { InputError, printable, type Span } from "../../contract/input-error.js";
import { respelling } from "../latex/respell.js";

const STATEMENT = /^\s*(spacetime|use|action|equation|parameter|coordinate|field|scalar|line\s+element)\s/m;

/** Whether the text is a paper's formula from end to end, and no theory's file. */
export const isPasted = (text: string): boolean => !STATEMENT.test(text) && /[\\∇∫]|ds\s*(\^|²)/.test(text);

export function advised<Parsed>(source: Span["source"], read: (source: Span["source"]) => Parsed): Parsed {
  const isValid = (text: string): boolean => {
    try {
      read({ file: source.file, text });
      return true;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  try {
    return read(source);
  } catch (error) {
    if (!(error instanceof InputError && error.span)) throw error;
    if (isPasted(source.text)) {
      const hint = `Have it read: bhforge new my-theory --from-latex ${printable(source.file)}`;
      throw new InputError("this is a paper's notation, and not yet a theory's file", hint, error.span);
    }
    const advice = respelling(error.span, isValid);
    throw advice ? new InputError(error.reason, advice.hint, error.span, advice.mend) : error;
  }
}
