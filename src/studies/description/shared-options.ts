/** The options that several studies have. */
import { LINEAR_SOLVERS } from "../../core/linear/linear-solver.js";
import { METHODS } from "../search/problem.js";
import type { Option, Options } from "./options.js";

/** Every study has these. The limits that depend on the theory are the solver's to check. */
export const SOLVING = {
  set: { kind: "assignments", placeholder: "name=value", help: "set a parameter" },
  spacetime: {
    kind: "text",
    only: "command",
    placeholder: "name",
    help: "one that the theory lists (default: the theory's first)",
  },
  fix: {
    kind: "assignments",
    placeholder: "output=value",
    help: "fix an output, and solve for the hole's size or the parameter of --free",
  },
  free: { kind: "names", help: "the parameter that --fix solves for" },
  nodes: {
    kind: "number",
    placeholder: "count",
    help: "find the solution with hair whose scalar changes sign so many times",
  },
  tol: {
    kind: "number",
    noun: "the tolerance",
    least: 1e-14,
    most: 1,
    help: "the bound on |error| / max(natural size, |value|), which is 1e-8 if not given",
  },
  method: {
    kind: "choice",
    choices: METHODS,
    help: "the grid: spectral if not given, or the paper's finite differences",
  },
  points: { kind: "number", placeholder: "count", help: "the number of points to start from" },
  order: { kind: "number", placeholder: "even", help: "the order of the finite differences (default: 12)" },
  linearSolver: {
    kind: "choice",
    noun: "the linear solver",
    choices: LINEAR_SOLVERS,
    help: "what solves each Newton step",
  },
} as const satisfies Options;

export const JOBS = {
  kind: "whole",
  noun: "the number of jobs",
  placeholder: "count",
  least: 1,
  most: 256,
  help: "the number of threads, which is as many as pay off if not given",
} as const satisfies Option;

export const CARRY = {
  kind: "carry",
  placeholder: "study:settings",
  help: "add another study's numbers as columns",
} as const satisfies Option;

export const SOLAR_MASSES = {
  kind: "number",
  noun: "the mass in suns",
  isPositive: true,
  help: "the mass in suns, for hertz and seconds",
} as const satisfies Option;

export const CALLBACK = {
  kind: "object",
  only: "library",
  help: "a function that hears of the work as it goes",
} as const satisfies Option;

/** Of every command that draws. Their values are checked where figures are made. */
export const PRINTING = {
  width: {
    kind: "text",
    placeholder: "length",
    help: "of a figure: 8.6cm, 3.4in, 246pt, or a journal's column or page",
  },
  height: { kind: "text", placeholder: "length", help: "of a figure" },
  fontSize: {
    kind: "number",
    placeholder: "points",
    help: "of a figure's smallest lettering (default: 8.25)",
  },
  dpi: { kind: "number", help: "the resolution of a PNG" },
  font: { kind: "names", placeholder: "file", help: "a font for letters that ours lack" },
} as const satisfies Options;
