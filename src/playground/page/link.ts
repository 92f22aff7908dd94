/** A choice in the address's fragment, which no web host ever sees. */
import type { Choice } from "../protocol.js";

const PARAMETER = "set.";
export const UNNAMED = "theory";

export function fragmentOf({ name, source, spacetime, set, nodes }: Choice): string {
  const entries = Object.entries({ name, spacetime, nodes, source }).filter(
    ([, value]) => value !== undefined,
  );
  const values = Object.entries(set).map(([key, value]) => [PARAMETER + key, value]);
  return `#${new URLSearchParams([...values, ...entries].map((entry) => entry.map(String)))}`;
}

/** Anyone may have written the link, so each part is taken only if it is what it should be. */
export function choiceIn(fragment: string): Choice | undefined {
  const parts = new URLSearchParams(fragment.slice(1));
  const [name, source, spacetime, nodes] = ["name", "source", "spacetime", "nodes"].map(
    (key) => parts.get(key) ?? undefined,
  );
  if (source === undefined) return undefined;
  const set = [...parts]
    .filter(
      ([key, value]) => key.startsWith(PARAMETER) && value.trim() !== "" && Number.isFinite(Number(value)),
    )
    .map(([key, value]): [string, number] => [key.slice(PARAMETER.length), Number(value)]);
  return {
    name: name && /^[\w-]{1,60}$/.test(name) ? name : UNNAMED,
    source: source.replace(/\r\n?/g, "\n"),
    spacetime,
    set: Object.fromEntries(set),
    nodes: nodes && /^\d$/.test(nodes) ? Number(nodes) : undefined,
  };
}
