/** The page: it keeps the user's choice, and has it solved whenever it changes. */
import { firstTheory } from "packaged:texts";
import { packageFiles } from "../../hosts/browser/files.js";
import { catalogueIn } from "../../hosts/portable/origin.js";
import type { Choice, Findings, News, Outline } from "../protocol.js";
import type { SolverTasks } from "../workers/solver.js";
import { Editor } from "./editor.js";
import { byId, download, element, offer } from "./elements.js";
import { choiceIn, fragmentOf, UNNAMED } from "./link.js";
import { ResultView } from "./result-view.js";
import { Abandoned, Failed, Runner } from "./runner.js";
import { sliderOf } from "./sliders.js";
import { Studies } from "./studies.js";

/** A pause in typing. */
const TYPING_MS = 400;
/** Browsers limit how often the address may change. */
const ADDRESS_MS = 500;

const fromCatalogue = (name: string): Choice => ({
  name,
  source: packageFiles.read(`equations/${name}.eq`) ?? "",
  set: {},
});

/** A figure or a file must not bear the name of a theory of the catalogue, once its text is another. */
function honestlyNamed(given: Choice): Choice {
  const { source } = fromCatalogue(given.name);
  const name = source && source !== given.source ? UNNAMED : given.name;
  catalogue.value = name;
  return { ...given, name };
}

let choice = choiceIn(location.hash) ?? fromCatalogue(firstTheory);
/** Missing from when the text changes until it has compiled. */
let outline: Outline | undefined;
let typing: ReturnType<typeof setTimeout> | undefined;
let addressing: ReturnType<typeof setTimeout> | undefined;

const solver = new Runner<SolverTasks>("solver.js");
const deriver = new Runner<SolverTasks>("solver.js");
const view = new ResultView(byId("solution"), "", () => solver.cancel());
const studies = new Studies(() => choice);
const [catalogue, spacetimes, hair] = ["catalogue", "spacetime", "hair"].map((id) =>
  byId<HTMLSelectElement>(id),
);
const editor = new Editor(byId("editor"), (source) => {
  [choice, outline] = [honestlyNamed({ ...choice, source }), undefined];
  view.markStale("…");
  clearTimeout(typing);
  typing = setTimeout(update, TYPING_MS);
});

function change(changes: Partial<Choice>): void {
  choice = { ...choice, ...changes };
  update();
}

function showControls({ parameters, spacetime, spacetimes: listed, hasScalars }: Outline): void {
  offer(spacetimes, listed, spacetime ?? undefined);
  byId("spacetime-choice").hidden = listed.length < 2;
  byId("hair-choice").hidden = !hasScalars;
  hair.value = String(choice.nodes ?? "");
  const sliders = parameters.map((parameter) => {
    const { name, value } = parameter;
    const start = Object.hasOwn(choice.set, name) ? choice.set[name] : value;
    return sliderOf(parameter, start, (moved) => change({ set: { ...choice.set, [name]: moved } }));
  });
  byId("sliders").replaceChildren(...sliders);
}

/** The action of a theory of the catalogue often stands in a file that it uses. */
function showUsed({ used }: Outline): void {
  const files = used.map(({ name, source }) =>
    element("details", { open: true }, element("summary", {}, `It uses ${name}`), element("pre", {}, source)),
  );
  byId("used").replaceChildren(...files);
}

/** A moved parameter keeps its value, unless the text drops it or gives it a new default. */
let defaults = new Map<string, number>();
function adopt(fresh: Outline): void {
  const isKept = ([name]: [string, number]): boolean =>
    fresh.parameters.some(
      (parameter) => parameter.name === name && parameter.value === (defaults.get(name) ?? parameter.value),
    );
  choice = {
    ...choice,
    spacetime: fresh.spacetime === fresh.spacetimes[0] ? undefined : (fresh.spacetime ?? undefined),
    set: Object.fromEntries(Object.entries(choice.set).filter(isKept)),
    nodes: fresh.hasScalars ? choice.nodes : undefined,
  };
  defaults = new Map(fresh.parameters.map(({ name, value }) => [name, value]));
  outline = fresh;
  showControls(fresh);
  showUsed(fresh);
  studies.fitTo(fresh);
}

async function showEquations(): Promise<void> {
  const place = byId("equations");
  try {
    const [sections, { equationElements }] = await Promise.all([
      deriver.run("equations", choice),
      import("./equations.js"),
    ]);
    place.replaceChildren(...equationElements(sections));
  } catch (error) {
    if (error instanceof Failed) place.replaceChildren(element("p", { className: "note" }, error.message));
    else if (!(error instanceof Abandoned)) throw error;
  }
}

async function compileAndSolve(hear: (news: News) => void): Promise<Findings> {
  if (outline) return solver.run("solve", choice, hear);
  const asked = choice;
  const isCurrent = (): boolean => asked.source === choice.source && asked.spacetime === choice.spacetime;
  byId("equations").replaceChildren();
  deriver.cancel();
  const fresh = await solver.run("outline", asked).catch((error: unknown) => {
    if (error instanceof Failed && isCurrent()) editor.mark(error.failure);
    throw error;
  });
  if (!isCurrent()) throw new Abandoned();
  editor.mark();
  adopt(fresh);
  // The solution goes first, where there are few cores.
  return solver.run("solve", choice, hear).finally(() => void showEquations());
}

function update(): void {
  clearTimeout(typing);
  clearTimeout(addressing);
  addressing = setTimeout(() => history.replaceState(null, "", fragmentOf(choice)), ADDRESS_MS);
  studies.markStale();
  void view.follow(choice.name, compileAndSolve, outline ? "Solving…" : "Deriving the equations…");
}

function open(opened: Choice): void {
  [choice, outline, defaults] = [honestlyNamed(opened), undefined, new Map()];
  editor.show(choice.source);
  update();
}

async function copyLink(): Promise<void> {
  history.replaceState(null, "", fragmentOf(choice));
  // There is no clipboard for a page that came by plain HTTP from another machine.
  const isCopied = await navigator.clipboard?.writeText(location.href).then(
    () => true,
    () => false,
  );
  byId("copied").textContent = isCopied ? "Copied." : "The link is in the address bar.";
}

offer(catalogue, catalogueIn(packageFiles), choice.name);
catalogue.onchange = () => open(fromCatalogue(catalogue.value));
spacetimes.onchange = () => {
  outline = undefined;
  change({ spacetime: spacetimes.value });
};
hair.onchange = () => change({ nodes: hair.value === "" ? undefined : Number(hair.value) });
byId("copy-link").onclick = copyLink;
byId("save-theory").onclick = () => download(`${choice.name}.eq`, new Blob([choice.source]));
addEventListener("hashchange", () => {
  const linked = choiceIn(location.hash);
  if (linked) open(linked);
});
open(choice);
view.painter.warmUp();
