/** A slider for each parameter: what it means, and how far it goes. */
import type { Kernel, Parameter } from "../../../contract/kernel.js";
import type { Slider } from "../protocol.js";

/** A slider reaches so many times its default, since a default is usually a modest value. */
const REACH = 4;
const HIGHEST_SPIN = 0.99;
const HIGHEST_WINDING = 3;
/** In units of its default, which lies a little below the field's mass. Stars fill a narrow band there. */
const FREQUENCIES = [7 / 8, 1.1];

/** For the winding or the frequency of a complex scalar. */
function phaseSlider({ name, value }: Parameter, { fields }: Kernel): Slider | undefined {
  const isIts = (role: string): boolean => fields.some(({ roles }) => roles[role] === name);
  if (isIts("windingParameter"))
    return { name, value, meaning: "winding", range: [0, HIGHEST_WINDING], step: 1 };
  if (!isIts("frequencyParameter")) return undefined;
  const [least, most] = FREQUENCIES.map((factor) => Number((factor * value).toPrecision(2)));
  return { name, value, meaning: "frequency", range: value > 0 ? [least, most] : [value - 1, value + 1] };
}

function rangeOf({ name, value, role }: Parameter, { roles }: Kernel): [number, number] {
  if (name === roles.spin) return [0, HIGHEST_SPIN];
  if (value === 0) return [role === "size" ? 0 : -1, 1];
  if (role === "size" && value > 0) return [value / REACH, value * REACH];
  // Where it has a meaning at all, a charge is near its bound at a few times its default.
  const far = value * (role === "state" ? REACH / 2 : REACH);
  return [Math.min(0, far), Math.max(0, far)];
}

function meaningOf({ name, role, dimension }: Parameter, { roles, spacetime, given }: Kernel): string {
  if (given) return { size: "sets the size", state: "spin" }[role as string] ?? "parameter";
  if (name === roles.spin) return "spin, J/M²";
  if (role === "size") return "horizon radius";
  if (role === "guess") return "in the guess only";
  const words = role === "state" ? "charge" : spacetime === null ? "parameter" : "coupling";
  if (!dimension || spacetime === null) return words;
  const power = String(dimension).replace(
    /./g,
    (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)] ?? (digit === "-" ? "⁻" : "˙"),
  );
  return `${words}, length${dimension === 1 ? "" : power}`;
}

export const slidersOf = (kernel: Kernel): Slider[] =>
  kernel.parameters.map(
    (parameter) =>
      phaseSlider(parameter, kernel) ?? {
        name: parameter.name,
        value: parameter.value,
        meaning: meaningOf(parameter, kernel),
        range: rangeOf(parameter, kernel),
      },
  );
