/** The studies that run on request, each in a worker of its own so that the sliders stay quick. */
import type { Choice, Findings, News, Outline } from "../protocol.js";
import type { SolverTasks } from "../workers/solver.js";
import { byId, offer } from "./elements.js";
import { ResultView } from "./result-view.js";
import { Runner } from "./runner.js";
import { rangeOf } from "./sliders.js";

type Work = (solver: Runner<SolverTasks>, choice: Choice, hear: (news: News) => void) => Promise<Findings>;

const numberIn = (id: string): number => byId<HTMLInputElement>(id).valueAsNumber;
const varied = (): HTMLSelectElement => byId("varied");

const WORK: Record<string, Work> = {
  branch: (solver, choice, hear) =>
    solver.run(
      "branch",
      { ...choice, parameter: varied().value, from: numberIn("from"), to: numberIn("to") },
      hear,
    ),
  modes: (solver, choice, hear) => solver.run("modes", { ...choice, l: numberIn("degree") }, hear),
  shadow: (solver, choice, hear) =>
    solver.run("shadow", { ...choice, inclination: numberIn("inclination") }, hear),
};

export class Studies {
  private readonly all: { solver: Runner<SolverTasks>; view: ResultView }[];
  private offered = "";

  constructor(current: () => Choice) {
    this.all = Object.entries(WORK).map(([study, work]) => {
      const solver = new Runner<SolverTasks>("solver.js");
      const view = new ResultView(byId(study), `-${study}`, () => solver.cancel());
      byId(`${study}-form`).onsubmit = (event) => {
        event.preventDefault();
        solver.cancel();
        void view.follow(current().name, (hear) => work(solver, current(), hear), "Working…");
      };
      return { solver, view };
    });
  }

  /** Nothing may stand beside the sliders that belongs to other values, unless it says so. */
  markStale(): void {
    for (const { solver, view } of this.all) {
      view.markStale("This was for an earlier theory or other parameters.");
      solver.cancel();
    }
  }

  fitTo({ parameters, spacetime }: Outline): void {
    byId("modes").hidden = byId("shadow").hidden = spacetime === null;
    const choices = parameters.filter(({ role }) => role !== "guess");
    byId("branch").hidden = choices.length === 0;
    // What the user has entered stays, for as long as the parameters do.
    if (JSON.stringify(choices) === this.offered || choices.length === 0) return;
    this.offered = JSON.stringify(choices);
    const usual = choices.find(({ role }) => role === "coupling") ?? choices[choices.length - 1];
    offer(
      varied(),
      choices.map(({ name }) => name),
      usual.name,
    );
    const suggestRange = (): void => {
      const ends = rangeOf(choices[varied().selectedIndex]).sort((a, b) => Math.abs(a) - Math.abs(b));
      ["from", "to"].forEach((id, i) => (byId<HTMLInputElement>(id).valueAsNumber = ends[i]));
    };
    varied().onchange = suggestRange;
    suggestRange();
  }
}
