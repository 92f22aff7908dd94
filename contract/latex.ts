/** Names as LaTeX writes them. */
import { greekLetter } from "./greek.js";

/** The Greek letters that look Latin, for which LaTeX has no command. */
const LOOKALIKES = new Map([..."ΑΒΕΖΗΙΚΜΝΟΡΤΧο"].map((letter, i) => [letter, "ABEZHIKMNOPTXo"[i]]));

function greekCommand(name: string): string | undefined {
  if (/^var(epsilon|theta|pi|rho|sigma|phi)$/.test(name)) return `\\${name}`;
  const letter = greekLetter(name);
  if (letter === name) return undefined;
  return LOOKALIKES.has(letter) ? `\\mathrm{${LOOKALIKES.get(letter)}}` : `\\${name}`;
}

/** A Greek letter is one, also with a Latin one after it, as in Δx and ρH. Any other word is upright. */
export function latexWord(word: string): string {
  if (word.length === 1) return word;
  const [, stem = "", last] = /^([A-Z][a-z]+(?=[a-z]$)|\w+(?=[A-Z]$))(.)$/.exec(word) ?? [];
  const first = greekCommand(stem);
  const isPair = first && !first.startsWith("\\mathrm");
  return greekCommand(word) ?? (isPair ? `{${first} ${last}}` : `\\mathrm{${word}}`);
}
