/** The derived equations as mathematics. Temml makes the elements itself, and trusts no command that could link or load. */
import temml from "temml";
import type { Equations } from "../protocol.js";
import { element } from "./elements.js";

function typeset(latex: string): HTMLElement {
  const holder = element("span");
  temml.render(latex, holder, { throwOnError: false, wrap: "none" });
  return holder;
}

export const equationElements = (sections: Equations[]): HTMLElement[] =>
  sections.flatMap(({ title, formulas }) => [
    element("h3", {}, title),
    ...formulas.map(({ label, pieces }) =>
      element(
        "div",
        { className: "formula" },
        ...(label ? [element("small", {}, label)] : []),
        ...pieces.flatMap((piece) => [typeset(piece), " "]),
      ),
    ),
  ]);
