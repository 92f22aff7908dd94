/** Answers, each kept under the question that made it. A view can get only the answer to the question that it asks. */
import type { Failure, News } from "../protocol.js";
import { Abandoned, Failed } from "./runner.js";

/** Enough to go back and forth between studies and through the history. */
const MOST_KEPT = 24;

export type Answer<Value> =
  | { state: "done"; value: Value }
  | { state: "failed"; failure: Failure }
  | { state: "busy"; news?: News }
  | { state: "cancelled" };

export class Answers<Question, Value> {
  /** The last that came, which may be for a question that is no longer asked. */
  latest?: { question: Question; value: Value };
  private readonly kept = new Map<string, Answer<Value>>();
  private open?: { key: string; answer: Answer<Value>; timer?: ReturnType<typeof setTimeout> };

  constructor(
    private readonly work: (question: Question, hear: (news: News) => void) => Promise<Value>,
    private readonly onChange: () => void,
  ) {}

  /** Starts the work if need be, once the question has stood for `delay` milliseconds. */
  to(question: Question, delay = 0): Answer<Value> {
    const key = JSON.stringify(question);
    if (this.open?.key === key) return this.open.answer;
    this.drop();
    const answer = this.kept.get(key);
    if (answer) return this.noted(question, answer);
    this.open = { key, answer: { state: "busy" } };
    if (delay > 0) this.open.timer = setTimeout(() => this.start(key, question), delay);
    else this.start(key, question);
    return this.open.answer;
  }

  get isBusy(): boolean {
    return this.open?.answer.state === "busy";
  }

  /** Nothing is asked any more. */
  drop(): void {
    clearTimeout(this.open?.timer);
    this.open = undefined;
  }

  cancel(): void {
    clearTimeout(this.open?.timer);
    if (this.open) this.open = { key: this.open.key, answer: { state: "cancelled" } };
  }

  private noted(question: Question, answer: Answer<Value>): Answer<Value> {
    this.latest = answer.state === "done" ? { question, value: answer.value } : undefined;
    return answer;
  }

  private start(key: string, question: Question): void {
    const { open } = this;
    const update = (answer: Answer<Value>): void => {
      if (open) open.answer = answer;
      this.onChange();
    };
    const keep = (answer: Answer<Value>): void => {
      if (this.kept.set(key, answer).size > MOST_KEPT) this.kept.delete([...this.kept.keys()][0]);
      update(this.noted(question, answer));
    };
    this.work(question, (news) => update({ state: "busy", news })).then(
      (value) => keep({ state: "done", value }),
      (error: unknown) => {
        if (error instanceof Abandoned) return update({ state: "cancelled" });
        if (!(error instanceof Failed)) throw error;
        (error.failure.isPassing ? update : keep)({ state: "failed", failure: error.failure });
      },
    );
  }
}
