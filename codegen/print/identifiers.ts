/** Users' names and text, made safe to stand in a generated module. */

const TAKEN = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends
  false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof undefined var void while with yield
  Infinity NaN Math FUNCTIONS input out jacobian carried`.split(/\s+/),
);

/** A function that gives each name an identifier of its own, as close to it as is safe. */
export function identifierMaker(reserved: Iterable<string> = []): (name: string) => string {
  const given = new Set([...TAKEN, ...reserved]);
  const repeats = new Map<string, number>();
  return (name) => {
    const stem = name
      .replaceAll("θ", "th")
      .replace(/[^A-Za-z0-9_]/g, "_")
      .replace(/^(?=\d|$)/, "_");
    let identifier = stem;
    while (given.has(identifier)) {
      repeats.set(stem, (repeats.get(stem) ?? 1) + 1);
      identifier = `${stem}_${repeats.get(stem)}`;
    }
    given.add(identifier);
    return identifier;
  };
}

/** Text that can't end a comment of either kind. */
export function commentText(text: string): string {
  return text
    .replace(/[\p{Cc}\u2028\u2029]/gu, " ")
    .replaceAll("*/", "* /")
    .replaceAll("@", " ");
}

/** Plain data as code. JSON would do, but that it has no infinity. */
export function literal(value: unknown): string {
  if (typeof value === "number") return String(value);
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  const properties = Object.entries(value).map(
    ([key, item]) => `${/^[a-z]+$/i.test(key) ? key : JSON.stringify(key)}: ${literal(item)}`,
  );
  return properties.length > 0 ? `{ ${properties.join(", ")} }` : "{}";
}
