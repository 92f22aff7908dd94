import { greekLetter } from "../../../contract/greek.js";
import { unknownName } from "../../../contract/input-error.js";
import { brief } from "../../core/no-solution.js";

/** `alpha` as α, and `lightRingRadius` as light ring radius. */
export const labelOf = (name: string): string =>
  greekLetter(name)
    .replace("gaussBonnet", "Gauss-Bonnet invariant")
    .replace("kretschmann", "Kretschmann invariant")
    .replace(/^isco/, "ISCO")
    .replace(/(?<=[a-z]{2}|ISCO)[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`);

export const titleOf = (name: string, parameters: Record<string, number>, omitted: string[] = []): string =>
  [
    name,
    ...Object.entries(parameters).flatMap(([key, value]) =>
      omitted.includes(key) ? [] : `${greekLetter(key)} = ${brief(value, 5)}`,
    ),
  ].join(", ");

/** What the user asked for, or else the usual choice. */
export function chosen(asked: string[] | undefined, usual: string[], available: string[]): string[] {
  const unknown = asked?.find((name) => !available.includes(name));
  if (unknown !== undefined) throw unknownName("quantity", unknown, available);
  return asked ?? usual;
}

export const columnsFor = (panels: number): number =>
  panels <= 2 ? Math.max(1, panels) : panels === 4 ? 2 : 3;
