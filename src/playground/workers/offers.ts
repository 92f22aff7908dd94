/** The studies that the page offers, and their controls, which follow from each study's description. */
import { InputError } from "../../../contract/input-error.js";
import { NoSolution } from "../../core/no-solution.js";
import type { Theory } from "../../core/theory.js";
import { STUDIES } from "../../studies/description/all.js";
import type { Description } from "../../studies/description/description.js";
import type { Option, Range } from "../../studies/description/options.js";
import { solve } from "../../studies/solve/solve.js";
import type { Control, Offer, Options, Request } from "../protocol.js";
import { slidersOf } from "./sliders.js";

interface Entry {
  title: string;
  manual: string;
  /** The options that have a control, with the value to start from where it isn't the study's default. */
  shown?: Record<string, Options[string] | undefined>;

  /** What the study's own refusal can't tell from a kernel. */
  needs?: "perturbations" | "flat end";
}

/** The others write files for other programs, or take longer than a page should. */
const ENTRIES: Record<string, Entry> = {
  solve: { title: "Solution", manual: "language#black-holes" },
  branch: { title: "Branches", manual: "branches", shown: { vary: undefined } },
  modes: {
    title: "Ringdown",
    manual: "modes",
    shown: { l: 2, m: undefined, parity: undefined },
    needs: "perturbations",
  },
  stability: { title: "Stability", manual: "modes", needs: "perturbations" },
  shadow: { title: "Shadow", manual: "light", shown: { inclination: 90 }, needs: "flat end" },
  image: {
    title: "Disk",
    manual: "light#the-disk",
    shown: { inclination: 75, size: 300 },
    needs: "flat end",
  },
  lens: { title: "Lensing", manual: "observables", shown: { impact: undefined }, needs: "flat end" },
  orbits: { title: "Orbits", manual: "observables#circular-orbits", shown: { radius: undefined } },
  energy: { title: "Energy", manual: "observables#the-effective-matter", shown: { radius: undefined } },
  series: { title: "Series", manual: "series", shown: { in: undefined, degree: 2 } },
};

const LABELS: Record<string, string> = { l: "ℓ", inclination: "inclination, °", size: "pixels" };
const EQUATIONS: Offer = { name: "equations", title: "Equations", manual: "method", controls: [] };

export const descriptionOf = (name: string): Description | undefined =>
  STUDIES.find((study) => study.name === name);

/** Couplings first, since those are what a user most likely came to vary. A series needs one that can be zero. */
function variable({ kernel }: Theory, isAboutZero: boolean): string[] {
  const roles = isAboutZero ? ["coupling", "state"] : ["coupling", "state", "size"];
  const names = roles.flatMap((role) =>
    kernel.parameters.filter((each) => each.role === role).map(({ name }) => name),
  );
  return kernel.higherOrder?.couplings ?? names;
}

function controlsOf(name: string, option: Option, value: Control["value"], theory: Theory): Control[] {
  const control = { name, label: LABELS[name] ?? name, help: option.help, value };
  if (option.kind === "choice") return [{ ...control, choices: [...option.choices] }];
  if (option.kind === "values") return [{ ...control, isText: true }];
  if (option.kind !== "parameter" && option.kind !== "ranges")
    return name === "m" && theory.kernel.coordinates.length === 1 ? [] : [control];
  const choices = variable(theory, option.kind === "parameter");
  const ends = ["from", "to"].map((end) => ({
    name: end,
    label: end,
    help: "left empty, a value is found that works",
  }));
  return [
    { ...control, choices, value: choices[0], isVaried: true },
    ...(option.kind === "ranges" ? ends : []),
  ];
}

function unlessRefused<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError || error instanceof NoSolution) return undefined;
    throw error;
  }
}

/** A given metric's far end is known only once its parameters have values. */
function hasFlatEnd(theory: Theory): boolean {
  const { cosmologicalRadius, adsRadius } =
    (theory.kernel.given && unlessRefused(() => solve(theory).outputs)) ?? {};
  return !cosmologicalRadius && !adsRadius;
}

/** A theory of higher order has a series and nothing else; for the others, a series is the command's to make. */
export async function offersFor(theory: Theory): Promise<Offer[]> {
  const { host, text, kernel } = theory;
  const [{ ansatzFor, bound }, job] = [await host.generator(), host.job(text)];
  const has = {
    perturbations: unlessRefused(() => ansatzFor(job, bound(job))),
    "flat end": hasFlatEnd(theory),
  };
  const offers = Object.entries(ENTRIES).flatMap(([name, { title, manual, shown = {}, needs }]) => {
    const study = descriptionOf(name);
    if (!study || study.refusal?.(theory, {}) !== undefined || (needs && !has[needs])) return [];
    if (Boolean(kernel.higherOrder) !== (name === "series")) return [];
    const controls = Object.entries(shown).flatMap(([key, value]) =>
      controlsOf(key, study.options[key], value, theory),
    );
    if (controls.some(({ choices }) => choices?.length === 0)) return [];
    return { name, title, manual: name === "solve" && kernel.given ? "metrics#outputs" : manual, controls };
  });
  return [...offers, EQUATIONS];
}

/** A branch must start on a solution, and at a coupling of zero there may be none, or none with hair. */
function workingRange(theory: Theory, { set, nodes, options }: Request): Range {
  const [{ name, value, range }] = slidersOf(theory.kernel).filter((slider) => slider.name === options.vary);
  const [near, far] = value === 0 ? [0, range[1]] : range.toSorted((a, b) => Math.abs(a) - Math.abs(b));
  const hasSolution = (at: number, hair?: number): boolean =>
    unlessRefused(() => solve(theory, { set: { ...set, [name]: at }, nodes: hair })) !== undefined;
  if (options.from !== undefined) return { from: Number(options.from), to: Number(options.to ?? far) };
  const to = Number(options.to ?? far);
  const first = [near, value / 4, value / 2, to].find((at) => at !== to && hasSolution(at)) ?? value;
  if (nodes === undefined || hasSolution(first, nodes)) return { from: first, to };
  return options.to === undefined && hasSolution(to, nodes) ? { from: to, to: first } : { from: value, to };
}

/** The study's options as the library takes them, and the values that were chosen for controls left empty. */
export function optionsOf(
  theory: Theory,
  request: Request,
): { options: Record<string, unknown>; chosen?: Options } {
  const { nodes } = request;
  // A series is in one correction at a time.
  const unexpanded = (theory.kernel.higherOrder?.couplings ?? []).filter(
    (name) => name !== request.options.in,
  );
  const set = { ...request.set, ...Object.fromEntries(unexpanded.map((name) => [name, 0])) };
  const options = { set, nodes };
  if (request.options.vary === undefined) return { options: { ...options, ...request.options } };
  const range = workingRange(theory, request);
  return {
    options: {
      ...options,
      all: theory.kernel.given ? undefined : true,
      vary: { [request.options.vary]: range },
    },
    chosen: { ...range },
  };
}
