import { host } from "../../hosts/node/host.js";
import { catalogue, findTheory } from "../../hosts/theories/sources.js";
import { table } from "../../results/text.js";
import { print, printJson } from "../terminal.js";

/** A full stop after an initial, or anywhere within brackets, as in a citation, ends no sentence. */
export function firstSentence(text: string): string {
  for (const { index } of text.matchAll(/(?<!\b\p{Lu}|\bet al)\.\s/gu)) {
    const before = text.slice(0, index + 1);
    if (before.split("(").length === before.split(")").length) return before;
  }
  return text;
}

export async function listedTheories(): Promise<
  { name: string; description: string; spacetimes: string[] }[]
> {
  const { outline } = await host.generator();
  return catalogue().map((name) => ({ name, ...outline(findTheory(name)) }));
}

export async function run({ json }: { json?: boolean }): Promise<void> {
  const theories = await listedTheories();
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
