/** Messages name the command's flags. Where the page has a control for the same, they name that. */
import type { Verdict } from "../protocol.js";

const CONTROLS: [RegExp, string][] = [
  [/`bhforge branch`/g, "the tab Branches"],
  [/`bhforge series`/g, "a series in it"],
  [/`?bhforge show`?(?= prints what)/g, "the tab Equations"],
  [/`?bhforge stability`?/g, "the tab Stability"],
  [/`(?:branch )?--nodes (\d+)`/g, "setting Hair to $1 nodes"],
  [/with --set (\S+)=…/g, "with its slider"],
  [/add --spacetime/g, "set Spacetime to"],
  [
    /(?:Have it read|A whole action or metric in LaTeX is read by the playground, and by): bhforge new .*/g,
    "Have it read as LaTeX.",
  ],
];

export const forThePage = (message: string): string =>
  CONTROLS.reduce((text, [flag, control]) => text.replace(flag, control), message);

/** A symbol that opens it keeps its case. */
export const sentence = (text: string): string =>
  forThePage(text.replace(/^note: /, "")).replace(/^[a-z](?= ?[a-z])/, (first) => first.toUpperCase());

/** A test field that dies away earns the black hole no tick. */
export const ofTestField = ({ text, tone }: Verdict): Verdict => ({
  text: `${text.replace(/\.$/, "")}. This says nothing of the black hole's own stability.`,
  tone: tone === "good" ? "plain" : tone,
});
