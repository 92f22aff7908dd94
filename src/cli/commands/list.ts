import { host } from "../../hosts/node/host.js";
import { catalogue, findTheory } from "../../hosts/theories/sources.js";
import { table } from "../tables.js";
import { print, printJson } from "../terminal.js";

/** A full stop after an initial, or anywhere within brackets, as in a citation, ends no sentence. */
export function firstSentence(text: string): string {
  for (const { index } of text.matchAll(/(?<!\b\p{Lu}|\bet al)\.\s/gu)) {
    const before = text.slice(0, index + 1);
    if (before.split("(").length === before.split(")").length) return before;
  }
  return text;
}

export async function run({ json }: { json?: boolean }): Promise<void> {
  const { summarise } = await host.generator();
  const theories = catalogue().map((name) => ({ name, ...summarise(findTheory(name)) }));
  if (json) return printJson(theories);
  print(
    table(
      theories.map(({ name, spacetimes, description }) => [
        name,
        spacetimes.join(", ") || "plain",
        firstSentence(description),
      ]),
      "",
    ),
  );
}
