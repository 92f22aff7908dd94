/** Davies's points and first-order transitions along branches. */
import { rootBetween } from "../../core/find-root.js";
import { namedUnits } from "../../core/kernel/units.js";
import { evenlySpaced, largest } from "../../core/linear/vectors.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import type { Solution } from "../../core/solver/solution.js";
import { geometryOf } from "../geometry/of-solution.js";
import { thermodynamicsOf, type Thermodynamics } from "./thermodynamics.js";

/** A branch as a function of the place along it, which is i at its i-th point. It may throw NoSolution. */
export interface Path {
  length: number;
  at(place: number): Solution;
}

export interface ThermalEvent {
  kind: "davies" | "transition";
  place: number;
  solution: Solution;
  /** Of its parameters and outputs, with that of the place. */
  errorEstimate: number;
}

type Sample = Thermodynamics & { place: number; solution: Solution };
type Measure = (sample: Sample) => number;

/** A step of the branch is split at most into 64ths, and a root is sought to this share of one. */
const SEARCH = { shortest: 1 / 64, root: 1e-10 };

/** Smooth where the heat capacity has a pole or a zero, and zero at both. */
const turning: Measure = ({ slope }) => 1 / (slope + 1 / slope);

class Walk {
  readonly events: ThermalEvent[] = [];
  readonly gaps: string[] = [];
  /** The stretches on which the heat capacity is positive, with their ends. */
  readonly phases: Sample[][] = [];
  private readonly known = new Map<number, Sample>();

  constructor(private readonly path: Path) {
    let isInPhase = false;
    for (let i = 0; i + 1 < path.length; i++) {
      const samples = this.tried(() => this.stepsIn(i, i + 1).flatMap((pair) => this.split(pair)));
      if (!samples?.length) isInPhase = false;
      for (const [a, b] of samples ?? []) {
        // One end may be a root, whose sign is rounding's.
        const isStable = (Math.abs(turning(a)) > Math.abs(turning(b)) ? a : b).heatCapacity > 0;
        if (isStable && !isInPhase) this.phases.push([a]);
        if (isStable) this.phases[this.phases.length - 1].push(b);
        isInPhase = isStable;
      }
    }
  }

  /** What can't be solved for leaves a gap in the search, which is reported. */
  tried<T>(search: () => T): T | undefined {
    const found = attempt(search);
    if (!(found instanceof NoSolution)) return found;
    this.gaps.push(found.message);
    return undefined;
  }

  at(place: number): Sample {
    if (!this.known.has(place)) {
      const solution = this.path.at(place);
      this.known.set(place, { ...thermodynamicsOf(solution), place, solution });
    }
    return this.known.get(place) as Sample;
  }

  rootOf(measure: Measure, a: Sample, b: Sample): Sample {
    const f = (place: number): number => measure(this.at(place));
    return this.at(rootBetween(f, [a.place, measure(a)], [b.place, measure(b)], SEARCH.root));
  }

  /** `share` is the error of its place, as a share of the way from a to b. */
  add(kind: ThermalEvent["kind"], { place, solution }: Sample, [a, b]: Sample[], share: number): void {
    const units = namedUnits(solution.theory.kernel, solution.parameters);
    const [from, to] = [a, b].map((end) => ({ ...end.solution.parameters, ...end.solution.outputs }));
    const changes = Object.keys(from).map((name) => {
      const [first, last] = [from[name] ?? 0, to[name] ?? from[name] ?? 0];
      return from[name] === null
        ? 0
        : (last - first) / Math.max(units[name], Math.min(Math.abs(first), Math.abs(last)));
    });
    const errorEstimate = solution.errorEstimate + 2 * (share + SEARCH.root) * largest(changes);
    this.events.push({ kind, place, solution, errorEstimate });
  }

  /** The part that has a temperature, up to the last 64th before a given metric's horizon goes. */
  private stepsIn(from: number, to: number): Sample[][] {
    const [a, b] = [from, to].map((place) => {
      const sample = attempt(() => this.at(place));
      if (sample instanceof NoSolution && sample.kind !== "extremal") throw sample;
      return sample instanceof NoSolution ? undefined : sample;
    });
    if (a && b) return this.resolved(a, b);
    if ((!a && !b) || to - from <= SEARCH.shortest) return [];
    return [...this.stepsIn(from, (from + to) / 2), ...this.stepsIn((from + to) / 2, to)];
  }

  /** Steps on which `turning` is so nearly straight that no pair of roots can hide. */
  private resolved(a: Sample, b: Sample): Sample[][] {
    const at = (share: number): Sample => this.at(a.place + share * (b.place - a.place));
    // The equations may be singular at one place, by chance just there.
    const halfway = attempt(() => at(1 / 2));
    const [middle, share] = halfway instanceof NoSolution ? [at(1 / 8), 1 / 8] : [halfway, 1 / 2];
    const [first, between, last] = [a, middle, b].map(turning);
    const allowed =
      first * last > 0 ? Math.min(...[first, between, last].map(Math.abs)) / 2 : Math.abs(last - first) / 8;
    return Math.abs(between - (first + share * (last - first))) <= allowed ||
      b.place - a.place <= 2 * SEARCH.shortest
      ? [
          [a, middle],
          [middle, b],
        ]
      : [...this.resolved(a, middle), ...this.resolved(middle, b)];
  }

  private split([a, b]: Sample[]): Sample[][] {
    if (turning(a) > 0 === turning(b) > 0) return [[a, b]];
    const root = this.rootOf(turning, a, b);
    // It is otherwise a zero of the heat capacity, or its jump where hair sets in.
    if (Math.abs(root.slope) <= Math.sqrt(root.slopeError))
      this.add("davies", root, [a, b], root.slopeError / Math.abs(turning(b) - turning(a)));
    return [
      [a, root],
      [root, b],
    ];
  }
}

const freeEnergyError = ({ solution, freeEnergy, temperature, heatCapacity, slope }: Sample): number =>
  Math.max(solution.errorEstimate, SEARCH.root) *
  (Math.abs(freeEnergy) + 3 * Math.abs(temperature * heatCapacity * slope));

const settingsOf = ({ solution: { theory, parameters } }: Sample, role: string): number[] =>
  theory.kernel.parameters.flatMap((parameter) =>
    parameter.role === role ? parameters[parameter.name] : [],
  );
const isNeutral = (sample: Sample): boolean => settingsOf(sample, "state").every((value) => value === 0);

/** Hawking and Page's: a hole without charge or spin competes with the radiation of empty anti-de Sitter space. */
function findHawkingPage(walk: Walk, phase: Sample[]): void {
  if (geometryOf(phase[0].solution, "thermodynamics").outer !== "ads") return;
  phase.slice(1).forEach((b, i) => {
    const a = phase[i];
    if (a.freeEnergy > 0 === b.freeEnergy > 0 || !isNeutral(a) || !isNeutral(b)) return;
    const root = walk.rootOf(({ freeEnergy }) => freeEnergy, a, b);
    walk.add("transition", root, [a, b], freeEnergyError(root) / Math.abs(b.freeEnergy - a.freeEnergy));
  });
}

/** Only holes with the same couplings and charges compete. */
function areOneEnsemble(samples: Sample[]): boolean {
  const heldIn = (sample: Sample): number[] => [
    ...settingsOf(sample, "coupling"),
    ...(isNeutral(sample) ? sample.charges.map(() => 0) : sample.charges),
  ];
  const first = heldIn(samples[0]);
  const tolerance = 100 * Math.max(SEARCH.root, ...samples.map(({ solution }) => solution.errorEstimate));
  return samples.every((sample) =>
    heldIn(sample).every((value, i) => Math.abs(value - first[i]) <= tolerance * Math.abs(value)),
  );
}

type Phase = { walk: Walk; samples: Sample[] };

/** Where two phases have the same free energy at the same temperature. Each gets an event. */
function findCoexistence(phases: [Phase, Phase]): void {
  const ranges = phases.map(({ samples }) =>
    [samples[0], samples[samples.length - 1]].map(({ temperature }) => temperature),
  );
  const [low, high] = [
    Math.max(...ranges.map((ends) => Math.min(...ends))),
    Math.min(...ranges.map((ends) => Math.max(...ends))),
  ];
  if (!(low < high) || !areOneEnsemble(phases.flatMap(({ samples }) => samples))) return;
  const holesAt = (wanted: number): { hole: Sample; step: Sample[] }[] =>
    phases.map(({ walk, samples }) => {
      const excess: Measure = ({ temperature }) => temperature - wanted;
      const i = samples.findIndex((sample, k) => k > 0 && excess(samples[k - 1]) * excess(sample) <= 0);
      if (i < 0) throw new NoSolution("unresolved", "the temperature turns within a phase");
      const step = samples.slice(i - 1, i + 1);
      return { hole: step.find((end) => excess(end) === 0) ?? walk.rootOf(excess, step[0], step[1]), step };
    });
  const gapAt = (temperature: number): number => {
    const [a, b] = holesAt(temperature);
    return a.hole.freeEnergy - b.hole.freeEnergy;
  };
  const errorAt = (temperature: number): number =>
    2 * largest(holesAt(temperature).map(({ hole }) => freeEnergyError(hole)));
  // Where hair sets in, two phases meet with no gap, and that is no transition of first order.
  const gaps = [low, ...evenlySpaced(low, high, 9).slice(1, -1), high]
    .map((temperature): [number, number] => [temperature, gapAt(temperature)])
    .filter(([temperature, gap]) => Math.abs(gap) > errorAt(temperature));
  gaps.slice(1).forEach((upper, i) => {
    const lower = gaps[i];
    if (lower[1] > 0 === upper[1] > 0) return;
    const temperature = rootBetween(gapAt, lower, upper, SEARCH.root * high);
    const error = (errorAt(temperature) * (upper[0] - lower[0])) / Math.abs(upper[1] - lower[1]);
    holesAt(temperature).forEach(({ hole, step }, k) =>
      phases[k].walk.add(
        "transition",
        hole,
        step,
        error / Math.abs(step[1].temperature - step[0].temperature),
      ),
    );
  });
}

/** For each path its events in order, and why some may be missing, if they may. */
export function thermalEventsOf(paths: Path[]): { events: ThermalEvent[]; reason: string | null }[] {
  const walks = paths.map((path) => new Walk(path));
  const phases = walks.flatMap((walk) => walk.phases.map((samples) => ({ walk, samples })));
  phases.forEach((phase, i) => {
    phase.walk.tried(() => findHawkingPage(phase.walk, phase.samples));
    for (const other of phases.slice(i + 1)) other.walk.tried(() => findCoexistence([phase, other]));
  });
  return walks.map(({ events, gaps }) => ({
    events: events.sort((a, b) => a.place - b.place),
    reason: gaps.length > 0 ? `a Davies point or a transition may be missing: ${gaps[0]}` : null,
  }));
}
