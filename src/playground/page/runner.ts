/** A worker, as seen from the page. Only the latest request matters, and any can be cancelled. */
import type { Failure, News, Reply, Tasks } from "../protocol.js";

/** A request waits so long for the one before it; then that is given up, with the worker that is stuck in it. */
const GRACE_MS = 1500;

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
    if (this.running) this.deadline ??= setTimeout(() => this.finish(new Abandoned()), GRACE_MS);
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
