/** `branch` for a given metric: its family along a parameter, its events, and their lines in the plane of two. */
import { InputError } from "../../../contract/input-error.js";
import { stored } from "../../core/grids/stored.js";
import { evenlySpaced } from "../../core/linear/vectors.js";
import { NoSolution } from "../../core/no-solution.js";
import type { Report } from "../../core/solver/report.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import type { Branch, BranchEvent, Branches, ExistenceLine } from "../continuation/result.js";
import type { ParameterRange } from "../range.js";
import type { Problem } from "../search/problem.js";
import { Character, eventsBetween } from "./events.js";
import { orFailure, solveGiven } from "./solve.js";

/** The steps along a branch, and along each side of a plane. Events that undo each other within one are missed. */
const STEPS = { branch: 64, plane: 16 };

interface Crossing {
  event: BranchEvent;
  links: Crossing[];
}

/** Marching squares: each event on a cell's edges is joined to the nearest other of its kind there. */
function linesIn(problem: Problem, ranges: ParameterRange[]): ExistenceLine[] {
  const count = STEPS.plane;
  const [across, up] = ranges.map(({ from, to }) => evenlySpaced(from, to, count + 1));
  const corners = across.map((a) =>
    up.map(
      (b) =>
        new Character(problem, problem.parameters.with(ranges[0].parameter, a).with(ranges[1].parameter, b)),
    ),
  );
  const placeOf = ({ event }: Crossing): number[] =>
    ranges.map(
      ({ parameter, from, to }) =>
        (event.parameters[problem.kernel.parameters[parameter].name] - from) / (to - from),
    );
  const distance = (a: Crossing, b: Crossing): number =>
    Math.hypot(...placeOf(a).map((c, i) => c - placeOf(b)[i]));
  const edge = (from: Character, to?: Character): Crossing[] =>
    to
      ? eventsBetween(from, to, 1 / count, problem.tolerance / 100).map((event) => ({ event, links: [] }))
      : [];
  const level = corners.map((column, i) => column.map((corner, j) => edge(corner, corners[i + 1]?.[j])));
  const upright = corners.map((column) => column.map((corner, j) => edge(corner, column[j + 1])));

  for (let i = 0; i < count; i++)
    for (let j = 0; j < count; j++) {
      const sides = [level[i][j], level[i][j + 1], upright[i][j], upright[i + 1][j]];
      const pairs = sides.flatMap((side, k) =>
        side.flatMap((a) =>
          sides
            .slice(k + 1)
            .flat()
            .map((b) => [a, b]),
        ),
      );
      const joined = new Set<Crossing>();
      for (const [a, b] of pairs.sort(([a, b], [c, d]) => distance(a, b) - distance(c, d))) {
        if (a.event.kind !== b.event.kind || joined.has(a) || joined.has(b)) continue;
        joined.add(a).add(b);
        a.links.push(b);
        b.links.push(a);
      }
    }
  // Lines with ends come first, so that what is left is closed.
  const left = new Set([...level, ...upright].flat(2).sort((a, b) => a.links.length - b.links.length));
  const lines: ExistenceLine[] = [];
  for (const start of left) {
    const points: BranchEvent[] = [];
    for (let at: Crossing | undefined = start; at; at = at.links.find((next) => left.has(next))) {
      left.delete(at);
      points.push(at.event);
    }
    lines.push({ kind: start.event.kind, nodes: null, points, complete: true, reason: null });
  }
  return lines;
}

export interface GivenBranchOptions {
  switch?: number;
  all?: boolean;
  onPoint?(point: Report, branch: number): void;
}

/** `problem` stands at the start of the ranges. */
export function givenBranch(
  theory: Theory,
  problem: Problem,
  ranges: ParameterRange[],
  options: GivenBranchOptions,
): Branch | Branches {
  if (options.switch !== undefined) throw new InputError("a given metric has no bifurcation to switch at");
  const { kernel } = theory;
  const [{ parameter, from, to }, second] = ranges;
  const [name, secondName] = ranges.map((range) => kernel.parameters[range.parameter].name);
  const characters = evenlySpaced(from, to, STEPS.branch + 1).map(
    (value) => new Character(problem, problem.parameters.with(parameter, value)),
  );
  // Where the metric is nowhere any good, this says why.
  if (!characters.some(({ survey }) => survey)) solveGiven(theory, problem);

  const solutions: Solution[] = [];
  const add = (parameters: number[]): void => {
    const solution = orFailure(() => solveGiven(theory, { ...problem, parameters }));
    if (solution instanceof NoSolution) return;
    solutions.push(solution);
    options.onPoint?.(solution.toJSON(), 0);
  };
  const events = characters.flatMap((character, i) => {
    const found = i > 0 ? eventsBetween(characters[i - 1], character, 1 / STEPS.branch, Number.EPSILON) : [];
    for (const { parameters } of found) add(kernel.parameters.map((own) => parameters[own.name]));
    add(character.survey?.element.parameters ?? character.asked);
    return found;
  });
  const outcome = { complete: true, reason: null };
  const curve = {
    ...{ points: solutions.map((solution) => solution.toJSON()), events, nodes: null, ...outcome },
    solutions: solutions.map(({ approximation }) => stored(kernel, approximation)),
  };
  const study = {
    ...{ theory: theory.text, parameter: name, ...outcome },
    ...(second && { secondParameter: secondName, lines: linesIn(problem, ranges) }),
  };
  return options.all
    ? { kind: "branches", ...study, branches: [curve] }
    : { kind: "branch", ...study, ...curve };
}
