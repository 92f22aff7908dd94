import { generator } from "../../hosts/theories/generator.js";
import { catalogue, findTheory } from "../../hosts/theories/sources.js";
import { table } from "../tables.js";
import { print, printJson } from "../terminal.js";

export async function run({ json }: { json?: boolean }): Promise<void> {
  const { summarise } = await generator();
  const theories = catalogue().map((name) => ({ name, ...summarise(findTheory(name)) }));
  if (json) return printJson(theories);
  const firstSentence = (text: string): string => text.split(/(?<=[^A-Z]\.)\s/)[0];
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
