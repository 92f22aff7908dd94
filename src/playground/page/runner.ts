/** A worker, as seen from the page. Only the latest request matters, and any can be cancelled. */
import type { Failure, News, Reply, Tasks } from "../protocol.js";

/** About what it takes to start a worker again, and for its code to be optimised. */
const RESTART_MS = 1000;

export class Failed extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

/** The request was cancelled, or a later one took its place. */
export class Abandoned extends Error {}

interface Pending {
  message: { task: string; request: unknown };
  hear?(news: News): void;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

export class Runner<Known extends Tasks> {
  /** What a new worker would have to derive again. A request waits for the one before it as long as a restart would take. */
  derivationMs = 0;
  private worker?: Worker;
  private running?: Pending;
  private waiting?: Pending;
  private deadline?: ReturnType<typeof setTimeout>;

  constructor(private readonly script: string) {}

  run<Task extends keyof Known & string>(
    task: Task,
    request: Parameters<Known[Task]>[0],
    hear?: Pending["hear"],
  ): ReturnType<Known[Task]> {
    this.waiting?.reject(new Abandoned());
    const answer = new Promise(
      (resolve, reject) => (this.waiting = { message: { task, request }, hear, resolve, reject }),
    );
    if (this.running)
      this.deadline ??= setTimeout(() => this.finish(new Abandoned()), RESTART_MS + 2 * this.derivationMs);
    else this.startNext();
    return answer as ReturnType<Known[Task]>;
  }

  cancel(): void {
    this.waiting?.reject(new Abandoned());
    this.waiting = undefined;
    if (this.running) this.finish(new Abandoned());
  }

  /** Loads the worker's script ahead of the first request. */
  warmUp(): Worker {
    if (this.worker) return this.worker;
    this.worker = new Worker(this.script);
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    this.worker.onerror = ({ message }) =>
      this.finish(
        new Failed({
          message: `The worker stopped: ${message || "its script could not be loaded"}`,
          isPassing: true,
        }),
      );
    return this.worker;
  }

  private receive(reply: Reply): void {
    if ("news" in reply) return this.running?.hear?.(reply.news);
    if ("result" in reply) this.running?.resolve(reply.result);
    else this.running?.reject(new Failed(reply.failure));
    this.startNext();
  }

  private finish(error: Error): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.running?.reject(error);
    this.startNext();
  }

  private startNext(): void {
    clearTimeout(this.deadline);
    [this.running, this.waiting, this.deadline] = [this.waiting, undefined, undefined];
    if (this.running) this.warmUp().postMessage(this.running.message);
  }
}
