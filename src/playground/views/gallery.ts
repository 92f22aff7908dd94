/** The page that opens first, and a few that show the best that bhforge can do. */
import { html } from "lit-html";
import { catalogueText, fragmentOf, stateOf, type State } from "../page/state.js";
import type { View } from "./parts.js";

export const FIRST = stateOf(`# A dilaton with a Gauss-Bonnet coupling.
spacetime static, rotating
scalar psi
parameter alpha = 0.02
parameter gamma = 1
F(p) = exp(gamma * p)
action R - nabla_{a}(psi) * nabla^{a}(psi)
    + 2 * alpha * F(psi) * GB`);

/** Each is a label, a theory of the catalogue, and its settings. */
const GALLERY: [string, string, Partial<State>][] = [
  [
    "Scalarized branches",
    "scalarized-gb",
    { study: "branch", options: { "branch.from": 0.1, "branch.to": 1.5 } },
  ],
  ["A ringdown", "edgb", { study: "modes", set: { alpha: 0.02 } }],
  ["A disk", "kerr", { study: "image", set: { chi: 0.9 }, options: { "image.inclination": 80 } }],
  ["A given metric", "hayward", {}],
  ["A shadow", "kerr-sen", { study: "shadow", set: { chi: 0.7 } }],
  ["Boson stars", "boson-star", { study: "branch", options: { "branch.vary": "omega" }, panel: 0 }],
];

export const linkTo = (name: string, settings?: Partial<State>): string =>
  fragmentOf({ ...stateOf(catalogueText(name) ?? "", name), ...settings });

export const gallery = (): View =>
  html`${GALLERY.map(([label, name, settings]) => html`<a href=${linkTo(name, settings)}>${label}</a>`)}`;
