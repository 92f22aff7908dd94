/** A slider and a number for each parameter. */
import { greekLetter } from "../../../contract/greek.js";
import type { Outline } from "../protocol.js";
import { element } from "./elements.js";

type Parameter = Outline["parameters"][number];

const STEPS = 200;
/** A slider reaches so many times its default, since a default is usually a modest value. */
const REACH = 4;
const HIGHEST_SPIN = 0.99;

export function rangeOf({ value, role, isSpin }: Parameter): [number, number] {
  if (isSpin) return [0, HIGHEST_SPIN];
  if (role === "size") return [value / REACH, value * REACH];
  if (value === 0) return [-1, 1];
  // Where it has a meaning at all, a charge is near its bound at a few times its default.
  const far = value * (role === "state" ? REACH / 2 : REACH);
  return [Math.min(0, far), Math.max(0, far)];
}

export function sliderOf(
  parameter: Parameter,
  start: number,
  onChange: (value: number) => void,
): HTMLElement {
  const { name } = parameter;
  const slider = element("input", { type: "range", name, ariaLabel: `${name}, slider` });
  const number = element("input", {
    type: "number",
    step: "any",
    name,
    value: String(start),
    ariaLabel: name,
  });
  let [least, most] = rangeOf(parameter);
  const moveTo = (value: number): void => {
    [least, most] = [Math.min(least, value), Math.max(most, value)];
    // A round step gives round values.
    const step = 10 ** Math.floor(Math.log10((most - least) / STEPS) + 1 / 2);
    Object.assign(slider, {
      min: String(Math.ceil(least / step - 1 / 2) * step),
      max: String(most),
      step: String(step),
      value: String(value),
    });
  };
  moveTo(start);
  slider.oninput = () => {
    number.valueAsNumber = Number(slider.valueAsNumber.toPrecision(12));
    onChange(number.valueAsNumber);
  };
  number.oninput = () => {
    if (!Number.isFinite(number.valueAsNumber)) return;
    moveTo(number.valueAsNumber);
    onChange(number.valueAsNumber);
  };
  return element(
    "div",
    { className: "slider" },
    element("span", { title: name }, greekLetter(name)),
    slider,
    number,
  );
}
