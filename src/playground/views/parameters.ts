/** The spacetime, the hair, and a slider with a box for each parameter. */
import { html } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { repeat } from "lit-html/directives/repeat.js";

import { variedIn } from "../page/state.js";
import type { Slider } from "../protocol.js";
import { symbol } from "./names.js";
import { choice, numberBox, stepFor, type Page, type View } from "./parts.js";

const HAIR: [string, string][] = [
  ["", "as guessed"],
  ["0", "0 nodes"],
  ["1", "1 node"],
  ["2", "2 nodes"],
];

/** A slider stretches to a value that came from elsewhere, and holds still while it is dragged. */
const stretches = new Map<string, { reached: number; dragged?: number }>();

function slider(
  { state, change }: Page,
  { name, meaning, range, value: usual, step: fixedStep }: Slider,
  varied: unknown,
): View {
  const value = Object.hasOwn(state.set, name) ? state.set[name] : usual;
  const earlier = stretches.get(name);
  const stretch = earlier?.dragged === value ? earlier : { reached: value };
  stretches.set(name, stretch);
  const [least, most] = [Math.min(range[0], stretch.reached), Math.max(range[1], stretch.reached)];
  const step = fixedStep ?? stepFor([least, most]);
  const setTo = (moved: number | undefined): void => {
    if (moved !== undefined) change({ set: { ...state.set, [name]: moved } }, `set.${name}`);
  };
  const onInput = ({ target }: Event): void =>
    setTo((stretch.dragged = Number((target as HTMLInputElement).valueAsNumber.toPrecision(12))));
  return html`<div class="slider">
    <span title=${name}
      >${symbol(name)} <small>${varied === name ? "varied by the study" : meaning}</small></span
    >
    <input
      type="range"
      name=${name}
      aria-label="${name}, slider"
      min=${Number((Math.round(least / step) * step).toPrecision(12))}
      max=${most}
      step=${step}
      .value=${live(String(value))}
      @input=${onInput}
    />
    ${numberBox({ name, label: name, value, step, onValue: setTo })}
  </div>`;
}

export function parameters(page: Page): View {
  const { state, outline, change } = page;
  if (!outline) return undefined;
  const { spacetimes, sliders, hasScalars } = outline;
  const spacetime = state.spacetime && spacetimes.includes(state.spacetime) ? state.spacetime : spacetimes[0];
  const spacetimeChoice = choice(
    "spacetime",
    spacetimes.map((name) => [name, name]),
    spacetime,
    (name) => change({ spacetime: name, panel: undefined }),
  );
  const hairChoice = choice("hair", HAIR, String(state.nodes ?? ""), (nodes) =>
    change({ nodes: nodes === "" ? undefined : Number(nodes) }),
  );
  return html`<p class="controls">
      ${spacetimes.length > 1 ? html`<label>Spacetime ${spacetimeChoice}</label>` : undefined}
      ${hasScalars ? html`<label title="Seek the solution whose scalar changes sign so many times">Hair ${hairChoice}</label>` : undefined}
    </p>
    ${repeat(
      sliders,
      ({ name }) => name,
      (each) => slider(page, each, variedIn(state, outline)),
    )}`;
}
