import type { Sales } from "../shop/shop.ts";
import type { Input, Output, Reply, Task } from "./protocol.ts";

interface Extras {
  /** The sales to compute from. */
  sales?: Sales;
  onProgress?(done: number): void;
}

interface Pending extends Extras {
  task: Task;
  resolve(output: never): void;
  reject(error: Error): void;
}

/** The page's end of a worker. Workers do all of the reading and computing. */
export class PlannerWorker {
  readonly #pending = new Map<number, Pending>();
  #nextId = 0;
  #held: Sales | undefined;
  /** Started with the page, so that the page keeps working without a connection. */
  #worker: Worker | undefined = this.#start();

  run<T extends Task>(task: T, input: Input<T>, { sales, onProgress }: Extras = {}) {
    // Nothing short of ending the worker interrupts a read.
    if (task === "read" && [...this.#pending.values()].some((other) => other.task === "read")) {
      this.#stop("Another file was opened.");
    }
    return new Promise<Output<T>>((resolve, reject) => {
      const id = this.#nextId++;
      this.#pending.set(id, { task, resolve, reject, onProgress });
      this.#worker ??= this.#start();
      this.#worker.postMessage({
        id,
        task,
        input,
        sales: sales === this.#held ? undefined : sales,
      });
      this.#held = sales ?? this.#held;
    });
  }

  #start(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => this.#receive(data));
    worker.addEventListener("error", () => {
      this.#stop("The page could not do its sums. Check your connection, and reload the page.");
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
    this.#worker = this.#held = undefined;
    for (const { reject } of this.#pending.values()) reject(new Error(reason));
    this.#pending.clear();
  }
}
