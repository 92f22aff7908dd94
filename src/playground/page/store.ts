/** Holds the state, and keeps the address and the history in step with it. */
import { fragmentOf, stateIn, type State } from "./state.js";

/** Browsers refuse more than some hundred changes of the address in half a minute. */
const ADDRESS_MS = 350;

/** Storage may be switched off or full, and an address too long. Each covers for the other. */
function tried<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof DOMException) return undefined;
    throw error;
  }
}

export class Store {
  state: State;
  /** What the last change was. More of the same is one step of the history. */
  gesture?: string;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly first: State,
    private readonly onChange: () => void,
  ) {
    this.state = this.restored();
    addEventListener("popstate", () => {
      clearTimeout(this.timer);
      [this.state, this.gesture, this.timer] = [this.restored(), undefined, undefined];
      onChange();
    });
  }

  /** Without a gesture it is a step of its own. */
  change(changes: Partial<State>, gesture?: string): void {
    const state = { ...this.state, ...changes };
    const fragment = fragmentOf(state);
    if (fragment !== fragmentOf(this.state)) {
      if (gesture === undefined || gesture !== this.gesture) {
        this.writeAddress();
        tried(() => history.pushState(newEntry(), "", fragment));
      }
      [this.state, this.gesture] = [state, gesture];
      // Until the address has caught up, a reload or Forward finds the state here.
      tried(() => sessionStorage.setItem(history.state, fragment));
      this.timer ??= setTimeout(() => this.writeAddress(), ADDRESS_MS);
    }
    this.onChange();
  }

  private writeAddress(): void {
    if (this.timer === undefined) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    const fragment = fragmentOf(this.state);
    tried(() => history.replaceState(history.state, "", fragment));
    if (location.hash === fragment) tried(() => sessionStorage.removeItem(history.state));
  }

  private restored(): State {
    if (typeof history.state !== "string") history.replaceState(newEntry(), "");
    const ahead = tried(() => sessionStorage.getItem(history.state));
    if (ahead) this.timer = setTimeout(() => this.writeAddress());
    return stateIn(ahead ?? location.hash) ?? this.first;
  }
}

const newEntry = (): string => `bhforge ${Date.now()} ${Math.random()}`;
