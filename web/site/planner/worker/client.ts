import type { Input, Output, Reply, Task } from "./protocol.ts";

interface Pending {
  task: Task;
  resolve(output: never): void;
  reject(error: Error): void;
  onProgress?(done: number): void;
}

/** The page's end of the worker, which holds the file and does all of the computing. */
export class PlannerWorker {
  readonly #pending = new Map<number, Pending>();
  #nextId = 0;
  /** Started with the page, so that the page keeps working without a connection. */
  #worker: Worker | undefined = this.#start();

  run<T extends Task>(task: T, input: Input<T>, onProgress?: Pending["onProgress"]) {
    // Nothing short of ending the worker interrupts a read.
    if (task === "read" && [...this.#pending.values()].some((other) => other.task === "read")) {
      this.#stop("Another file was opened.");
    }
    return new Promise<Output<T>>((resolve, reject) => {
      const id = this.#nextId++;
      this.#pending.set(id, { task, resolve, reject, onProgress });
      this.#worker ??= this.#start();
      this.#worker.postMessage({ id, task, input });
    });
  }

  #start(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => this.#receive(data));
    worker.addEventListener("error", () => {
      this.#stop("The page could not do its sums. Check your connection, and open the file again.");
    });
    return worker;
  }

  #receive(reply: Reply): void {
    const pending = this.#pending.get(reply.id);
    if ("done" in reply) {
      pending?.onProgress?.(reply.done);
      return;
    }
    this.#pending.delete(reply.id);
    if ("error" in reply) pending?.reject(new Error(reply.error));
    else pending?.resolve(reply.output as never);
  }

  #stop(reason: string): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const { reject } of this.#pending.values()) reject(new Error(reason));
    this.#pending.clear();
  }
}
