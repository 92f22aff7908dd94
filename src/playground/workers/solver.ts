/** The generator, the solver and the studies, as the page asks for them. */
import { brief } from "../../core/no-solution.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import { packageFiles } from "../../hosts/browser/files.js";
import { host } from "../../hosts/browser/host.js";
import { originInCatalogue } from "../../hosts/portable/origin.js";
import { pointTable, profileTable } from "../../results/csv.js";
import { roughly } from "../../results/digits.js";
import { modesCsv, modesRemarks, modesTable } from "../../results/modes-table.js";
import { figureOf } from "../../results/plots/compose.js";
import { shortEquations } from "../../results/plots/short-equations.js";
import { outputTable, tablesOf } from "../../results/plots/tables.js";
import { serialised, type Result } from "../../results/saved/document.js";
import { branch } from "../../studies/branches/branch.js";
import { solve } from "../../studies/solve/solve.js";
import { shadow } from "../../studies/light/shadow.js";
import { modes } from "../../studies/modes/modes.js";
import type { Choice, Equations, Findings, News, Numbers, Outline } from "../protocol.js";
import { answer } from "./answer.js";

type Tell = (news: News) => void;

/** A kernel that is kept has been optimised by the engine, which is what makes a slider quick. */
let latest: { key: string; theory: Theory } | undefined;

async function theoryOf({ name, source, spacetime }: Choice): Promise<Theory> {
  const origin = originInCatalogue(packageFiles, name, source);
  const key = JSON.stringify([name, source, spacetime]);
  if (latest?.key !== key) latest = { key, theory: await host.load(origin, spacetime) };
  return latest.theory;
}

const solutionOf = async (choice: Choice): Promise<Solution> =>
  solve(await theoryOf(choice), { set: choice.set, nodes: choice.nodes });

async function findings(data: Result, numbers: Numbers, table?: string): Promise<Findings> {
  const files = [
    { extension: "json", text: serialised(data) },
    ...(table ? [{ extension: "csv", text: table }] : []),
  ];
  return { ...numbers, figure: await figureOf(host, [{ name: "", data }]), files };
}

const tasks = {
  /** The choice of a spacetime lapses if the text no longer lists it. */
  async outline(choice: Choice): Promise<Outline> {
    const listed =
      choice.spacetime &&
      (await host.generator()).outline(originInCatalogue(packageFiles, choice.name, choice.source))
        .spacetimes;
    const { kernel, text } = await theoryOf({
      ...choice,
      spacetime: listed?.includes(choice.spacetime ?? "") ? choice.spacetime : undefined,
    });
    return {
      description: kernel.description,
      spacetime: kernel.spacetime,
      spacetimes: kernel.spacetimes,
      parameters: kernel.parameters.map((parameter) => ({
        ...parameter,
        isSpin: parameter.name === kernel.roles.spin,
      })),
      hasScalars: kernel.fields.some(({ role }) => role === "scalar"),
      used: text.uses.map(({ use, source }) => ({ name: use, source })),
    };
  },

  async solve(choice: Choice, tell: Tell): Promise<Findings> {
    const solution = await solutionOf(choice);
    const { errorEstimate, constraint, notes, theory } = solution;
    const verdict = `Converged: error estimate ${roughly(errorEstimate)}${theory.spacetime ? `, constraint ${roughly(constraint)}` : ""}`;
    const numbers = { verdict, notes, tables: [outputTable(solution)] };
    tell(numbers);
    return findings(solution, numbers, profileTable(solution));
  },

  equations: async (choice: Choice): Promise<Equations[]> =>
    (await shortEquations(host, (await theoryOf(choice)).text)).sections,

  async branch(
    request: Choice & { parameter: string; from: number; to: number },
    tell: Tell,
  ): Promise<Findings> {
    const { set, nodes, parameter, from, to } = request;
    const theory = await theoryOf(request);
    const others = Object.fromEntries(Object.entries(set).filter(([name]) => name !== parameter));
    const result = branch(theory, {
      ...{ set: others, nodes, vary: { [parameter]: { from, to } }, all: true },
      onPoint: ({ parameters }, index) =>
        tell(`Branch ${index + 1}, at ${parameter} = ${brief(parameters[parameter])}`),
    });
    const count = result.branches.length;
    const numbers = {
      verdict: `${count} branch${count === 1 ? "" : "es"}, ${result.complete ? "followed completely" : "not complete"}`,
      notes: result.reason ? [result.reason] : [],
      tables: tablesOf(result, theory.kernel).filter(({ header }) => header[0] === "kind"),
    };
    return findings(result, numbers, pointTable(result.branches.flatMap(({ points }) => points)));
  },

  async modes(request: Choice & { l: number }, tell: Tell): Promise<Findings> {
    const solution = await solutionOf(request);
    const result = await modes(solution, { l: request.l, onProgress: tell });
    const verdict = { true: "Stable", false: "Unstable", null: "Stability can't be told" }[
      String(result.stable)
    ];
    const numbers = {
      verdict: `${verdict} at ℓ = ${request.l}`,
      notes: modesRemarks(result).slice(0, -1),
      tables: [{ caption: "", ...modesTable(result) }],
    };
    return findings(result, numbers, modesCsv(result));
  },

  async shadow(request: Choice & { inclination: number }): Promise<Findings> {
    const solution = await solutionOf(request);
    const result = shadow(solution, { inclination: request.inclination });
    const verdict = `The shadow at ${request.inclination}°`;
    return findings(result, {
      verdict,
      notes: solution.notes,
      tables: tablesOf(result, solution.theory.kernel),
    });
  },
};

export type SolverTasks = typeof tasks;
answer(tasks);
