/** Tells indices from labels and exponents: in R_{ab}, r_h and r^n, only the use of the letters does. */
import { isGreek, type Token } from "./tokens.js";

/** Whatever letters these carry are indices, if there are this many. */
const RANKS: Record<string, number[]> = {
  nabla: [1],
  partial: [1],
  g: [2],
  G: [2],
  F: [2],
  R: [2, 4],
  epsilon: [4],
};

export const isMark = (token: Token | undefined, ...marks: string[]): boolean =>
  token?.kind === "mark" && marks.includes(token.text);

/** The tokens of the script whose `_` or `^` is at `at`, and the place after it. */
export function scriptAt(tokens: Token[], at: number): [Token[], number] {
  if (!isMark(tokens[at + 1], "{")) return [tokens.slice(at + 1, at + 2), at + 2];
  let end = at + 2;
  for (let depth = 1; end < tokens.length; end++) {
    depth += Number(isMark(tokens[end], "{")) - Number(isMark(tokens[end], "}"));
    if (depth === 0) break;
  }
  return [tokens.slice(at + 2, end), end + 1];
}

/** The letters of a script that could be indices, with any comma or semicolon of a derivative. */
export function lettersOf(script: Token[]): string[] | undefined {
  const letters = script.flatMap(({ kind, text }) => {
    if (kind === "mark" && ",;".includes(text)) return ";";
    if (kind !== "name" || !/^[a-z]+$/.test(text)) return "";
    return isGreek(text) ? text : [...text];
  });
  return letters.length > 0 && !letters.includes("") ? letters : undefined;
}

/** A letter is an index if it stands both up and down, or on a tensor that is known. */
export function indexLetters(tokens: Token[], isTensor: (name: string) => boolean): Set<string> {
  const [up, down, certain] = [new Set<string>(), new Set<string>(), new Set<string>([";"])];
  tokens.forEach(({ kind, text }, place) => {
    if (kind !== "name" || text === "e") return;
    const own: string[] = [];
    for (
      let at = place + 1;
      isMark(tokens[at], "_", "^") || (isMark(tokens[at], "{") && isMark(tokens[at + 1], "}"));
    ) {
      if (isMark(tokens[at], "{")) {
        at += 2;
        continue;
      }
      const [script, after] = scriptAt(tokens, at);
      const letters = lettersOf(script) ?? [];
      own.push(...letters);
      for (const letter of letters) (tokens[at].text === "^" ? up : down).add(letter);
      at = after;
    }
    const isKnown = Object.hasOwn(RANKS, text) && RANKS[text].includes(own.length);
    if (isKnown || isTensor(text) || own.includes(";") || (own.length > 1 && own.every(isGreek)))
      for (const letter of own) certain.add(letter);
  });
  return new Set([...certain, ...[...up].filter((letter) => down.has(letter))]);
}
