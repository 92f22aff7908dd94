/** The studies that the page offers, and their controls, which follow from each study's description. */
import { InputError } from "../../../contract/input-error.js";
import { NoSolution } from "../../core/no-solution.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import { STUDIES } from "../../studies/description/all.js";
import type { Description } from "../../studies/description/description.js";
import type { Option, Range } from "../../studies/description/options.js";
import type { Geometry } from "../../studies/geometry/geometry.js";
import { geometryOf } from "../../studies/geometry/of-solution.js";
import { angularEigenvalues } from "../../studies/greybody/separation.js";
import { innerEdgeOf } from "../../studies/light/orbits.js";
import { solve } from "../../studies/solve/solve.js";
import type { Control, Offer, Options, Request } from "../protocol.js";
import { slidersOf } from "./sliders.js";

interface Entry {
  title: string;
  manual: string;
  /** The options that have a control, with the value to start from where it isn't the study's default. */
  shown?: Record<string, Options[string] | undefined>;

  /** What the study's own refusal can't tell from a kernel. */
  needsPerturbations?: boolean;
  needsHorizon?: boolean;
  /** What is shown in the place of those options, if the theory has no perturbations but a test field may do. */
  probed?: Entry["shown"];
  /** Whether a given metric has what the study needs, which depends on its parameters. It may refuse. */
  suits?(solution: Solution): unknown;
}

const flatGeometry = (solution: Solution): Geometry => geometryOf(solution, "light", "flat");

/** The others write files for other programs, or take longer than a page should. */
const ENTRIES: Record<string, Entry> = {
  solve: { title: "Solution", manual: "language#black-holes" },
  branch: { title: "Branches", manual: "branches", shown: { vary: undefined } },
  modes: {
    title: "Ringdown",
    manual: "modes",
    shown: { l: 2, m: undefined, parity: undefined },
    probed: { probe: "scalar", l: 2 },
    needsPerturbations: true,
    needsHorizon: true,
    suits: (solution) => geometryOf(solution, "a mode").inner === "horizon",
  },
  stability: { title: "Stability", manual: "modes", needsPerturbations: true },
  shadow: {
    title: "Shadow",
    manual: "light",
    shown: { inclination: 90 },
    needsHorizon: true,
    suits: (solution) => solution.outputs.shadowRadius !== null && flatGeometry(solution),
  },
  image: {
    title: "Disk",
    manual: "light#the-disk",
    shown: { inclination: 75, size: 300 },
    suits: (solution) => innerEdgeOf(flatGeometry(solution)),
  },
  lens: { title: "Lensing", manual: "observables", shown: { impact: undefined }, suits: flatGeometry },
  orbits: { title: "Orbits", manual: "observables#circular-orbits", shown: { radius: undefined } },
  energy: { title: "Energy", manual: "observables#the-effective-matter", shown: { radius: undefined } },
  greybody: {
    title: "Greybody",
    manual: "observables#greybody-factors",
    shown: { probe: "scalar", omega: undefined },
    needsHorizon: true,
    suits(solution) {
      const geometry = geometryOf(solution, "a greybody factor");
      const hasTwoEnds =
        ["horizon", "throat"].includes(geometry.inner) && ["flat", "ds"].includes(geometry.outer);
      return hasTwoEnds && angularEigenvalues(geometry);
    },
  },
  series: { title: "Series", manual: "series", shown: { in: undefined, degree: 2 } },
};

const LABELS: Record<string, string> = {
  l: "ℓ",
  inclination: "inclination, °",
  size: "pixels",
  probe: "test field",
  omega: "ω",
};
const EQUATIONS: Offer = { name: "equations", title: "Equations", manual: "method", controls: [] };

export const descriptionOf = (name: string): Description | undefined =>
  STUDIES.find((study) => study.name === name);

/** Couplings first, since those are what a user most likely came to vary. A series needs one that can be zero. */
function variable({ kernel }: Theory, isAboutZero: boolean): string[] {
  const roles = isAboutZero ? ["coupling", "state"] : ["coupling", "state", "size"];
  const names = roles.flatMap((role) =>
    kernel.parameters.filter((each) => each.role === role).map(({ name }) => name),
  );
  const whole = slidersOf(kernel).flatMap(({ name, step }) => (step ? name : []));
  return kernel.higherOrder?.couplings ?? names.filter((name) => !whole.includes(name));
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

/** The studies that a given metric has nothing for, at these values. Where it is no metric at all, each says why. */
export function unsuitedTo(theory: Theory, set: Request["set"] = {}): string[] {
  const solution = theory.kernel.given && unlessRefused(() => solve(theory, { set }));
  return Object.entries(ENTRIES).flatMap(([name, { suits }]) =>
    solution && suits && !unlessRefused(() => suits(solution)) ? name : [],
  );
}

/** A theory of higher order has a series and nothing else; for the others, a series is the command's to make. */
export async function offersFor(theory: Theory): Promise<Offer[]> {
  const { host, text, kernel } = theory;
  const [{ ansatzFor, bound }, job] = [await host.generator(), host.job(text)];
  const hasPerturbations = !kernel.given && unlessRefused(() => ansatzFor(job, bound(job))) !== undefined;
  const offers = Object.entries(ENTRIES).flatMap(([name, entry]) => {
    const { title, manual, needsPerturbations, needsHorizon } = entry;
    const shown = needsPerturbations && !hasPerturbations ? entry.probed : (entry.shown ?? {});
    const study = descriptionOf(name);
    if (!study || !shown || study.refusal?.(theory, { probe: shown.probe }) !== undefined) return [];
    if (needsHorizon && kernel.ends[0] === "centre") return [];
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
      all: theory.kernel.ends[0] === "horizon" || undefined,
      vary: { [request.options.vary]: range },
    },
    chosen: { ...range },
  };
}
