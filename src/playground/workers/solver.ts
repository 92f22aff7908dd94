/** The generator, the solver and the studies, as the page asks for them. */
import type { Theory } from "../../core/theory.js";
import { packageFiles } from "../../hosts/browser/files.js";
import { host } from "../../hosts/browser/host.js";
import { originInCatalogue } from "../../hosts/portable/origin.js";
import { shortEquations } from "../../results/plots/short-equations.js";
import type { Findings, News, Outline, Proposal, Request, Text, Values } from "../protocol.js";
import { answer } from "./answer.js";
import { findingsOf } from "./findings.js";
import { offersFor, unsuitedTo } from "./offers.js";
import { slidersOf } from "./sliders.js";

/** A kernel that is kept has been optimised by the engine, which is what makes a slider quick. */
let latest: { key: string; theory: Theory } | undefined;

async function theoryOf({ name, source, spacetime }: Text): Promise<Theory> {
  const key = JSON.stringify([name, source, spacetime]);
  if (latest?.key !== key)
    latest = { key, theory: await host.load(originInCatalogue(packageFiles, name, source), spacetime) };
  return latest.theory;
}

const tasks = {
  /** The choice of a spacetime lapses if the text no longer lists it. */
  async outline({ name, source, spacetime }: Text): Promise<Outline> {
    const start = performance.now();
    const { outline, typeset } = await host.generator();
    const origin = originInCatalogue(packageFiles, name, source);
    const isListed = outline(origin)
      .spacetimes.slice(1)
      .includes(spacetime ?? "");
    const theory = await theoryOf({ name, source, spacetime: isListed ? spacetime : undefined });
    const { kernel, text } = theory;
    return {
      spacetime: kernel.spacetime,
      spacetimes: kernel.spacetimes,
      sliders: slidersOf(kernel),
      hasScalars: kernel.fields.some(({ role }) => role === "scalar"),
      derivationMs: performance.now() - start,
      offers: await offersFor(theory),
      unsuited: kernel.given && unsuitedTo(theory),
      formulas: typeset(origin),
      used: text.uses.map(({ use, source }) => ({ name: use, source })),
    };
  },

  async unsuited(values: Values): Promise<string[]> {
    return unsuitedTo(await theoryOf(values), values.set);
  },

  async study(request: Request, tell: (news: News) => void): Promise<Findings> {
    const theory = await theoryOf(request);
    if (request.study !== "equations") return findingsOf(theory, request, tell);
    const { sections } = await shortEquations(host, theory.text);
    return {
      verdict: { text: "What bhforge derives from the text", tone: "plain" },
      notes: [],
      tables: [],
      equations: sections,
    };
  },

  async read(latex: string): Promise<Proposal> {
    const { fromLatex, typeset } = await host.generator();
    const proposal = fromLatex(latex);
    return { ...proposal, formulas: typeset(originInCatalogue(packageFiles, "theory", proposal.source)) };
  },
};

export type SolverTasks = typeof tasks;
answer(tasks);
