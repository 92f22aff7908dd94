/** The page is a function of one state, and of the answers that the workers have given about it. */
import { render } from "lit-html";
import { catalogue, latexReader } from "../views/dialogs.js";
import { FIRST, gallery } from "../views/gallery.js";
import { parameters } from "../views/parameters.js";
import type { Page } from "../views/parts.js";
import { result } from "../views/result.js";
import { studies } from "../views/studies.js";
import { theory } from "../views/theory.js";
import { Editor } from "./editor.js";
import { Session } from "./session.js";
import { withSource } from "./state.js";
import { Store } from "./store.js";

const session = new Session(refresh);
const store = new Store(FIRST, refresh);
// The solver starts on the theory while the editor is built.
session.knowledgeOf(store.state);
// An editor takes no change while it reports one.
const editor = new Editor(store.state.source, (source) =>
  queueMicrotask(() => store.change(withSource(store.state, source), "typing")),
);
const passing: Page["passing"] = { latex: "" };

const show = (id: string, view: unknown): unknown => render(view, document.getElementById(id) as HTMLElement);

function refresh(): void {
  const { state, gesture } = store;
  const page: Page = {
    ...session.knowledgeOf(state, gesture),
    state,
    session,
    passing,
    refresh,
    change: (changes, kind) => store.change(changes, kind),
  };
  editor.show(state.source, page.theory.state === "failed" ? page.theory.failure : undefined);
  show("theory", theory(page, editor));
  show("parameters", parameters(page));
  show("studies", studies(page));
  show("result", result(page));
  show("dialogs", [catalogue, latexReader(page)]);
}

show("gallery", gallery());
refresh();
// Browsers offer a service worker only over HTTPS and on loopback, and not in every private window.
addEventListener("load", () => void navigator.serviceWorker?.register("offline.js").catch(() => undefined));
