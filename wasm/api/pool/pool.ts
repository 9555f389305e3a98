import type { Engine } from "../engine/engine.ts";
import { DroError } from "../error.ts";
import { afterEvents, coreCount, drawsPage } from "./host.ts";
import type { Chunk, Outcome } from "./messages.ts";
import { runChunk } from "./run-chunk.ts";
import { Schedule } from "./schedule.ts";
import { startThread, type Thread } from "./threads.ts";

export interface PoolOptions {
  engine: Engine;
  request: Float64Array;
  tasks: number;
  /** 0 stays on the calling thread. By default, sized to the machine and the work. */
  workers?: number | undefined;
  signal?: AbortSignal | undefined;
  /** Gets the records of one or more whole tasks at a time, in task order. */
  onRecords(records: Float64Array): void;
}

/** The work that repays starting one more worker. */
const MS_PER_WORKER = 60;
/** Chunks that a worker holds at once, so that it does not idle while the caller is busy. */
const QUEUE_LENGTH = 4;
/** How far, in chunks a worker, the others may run ahead of the slowest. */
const MAX_LEAD = 16;

/**
 * Runs tasks 0 to `tasks - 1`, and resolves to the number of workers that did some of them.
 * Nothing is left running once it settles.
 */
export function runPool(options: PoolOptions): Promise<{ workers: number }> {
  return new Promise((resolve, reject) => new Pool(options, resolve, reject).start());
}

class Pool {
  readonly #options: PoolOptions;
  readonly #resolve: (result: { workers: number }) => void;
  readonly #reject: (reason: unknown) => void;
  readonly #schedule: Schedule;
  /** Each living worker, with the chunks that it has yet to answer. */
  readonly #queues = new Map<Thread, Chunk[]>();
  readonly #helped = new Set<Thread>();
  #workerFailed = false;
  #turnRequested = false;
  #settled = false;

  constructor(
    options: PoolOptions,
    resolve: (result: { workers: number }) => void,
    reject: (reason: unknown) => void,
  ) {
    this.#options = options;
    this.#resolve = resolve;
    this.#reject = reject;
    this.#schedule = new Schedule(options.tasks);
  }

  start(): void {
    const { signal } = this.#options;
    if (signal?.aborted) throw signal.reason;
    signal?.addEventListener("abort", this.#onAbort);
    this.#step(() => {});
  }

  readonly #onAbort = () => {
    this.#close();
    this.#reject(this.#options.signal?.reason);
  };

  #close(): void {
    this.#settled = true;
    this.#options.signal?.removeEventListener("abort", this.#onAbort);
    for (const thread of this.#queues.keys()) thread.stop();
  }

  /**
   * Handles one event and delivers what is ready. New work waits for a turn of its own, so a
   * stream of answers cannot keep a timer, a click or an abort waiting.
   */
  #step(handle: () => void): void {
    if (this.#settled) return;
    try {
      handle();
      this.#deliver();
      if (this.#settled) return;
      if (this.#schedule.done) {
        this.#close();
        this.#resolve({ workers: this.#helped.size });
      } else if (!this.#turnRequested) {
        this.#turnRequested = true;
        afterEvents(() => this.#takeTurn());
      }
    } catch (error) {
      this.#close();
      this.#reject(error);
    }
  }

  /** Errors wait their turn too, so the first failing task's is the one that is thrown. */
  #deliver(): void {
    while (!this.#settled) {
      const outcome = this.#schedule.deliver();
      if (!outcome) return;
      if ("error" in outcome) {
        throw new DroError(outcome.error.code, outcome.error.message, outcome.error.field);
      }
      this.#options.onRecords(outcome.records);
    }
  }

  #wantedWorkers(): number {
    if (this.#options.workers !== undefined) return this.#options.workers;
    const worthwhile = Math.min(
      coreCount(),
      Math.floor(this.#schedule.remaining.ms / MS_PER_WORKER),
    );
    if (drawsPage()) return Math.max(1, worthwhile);
    // One worker would be no faster than this thread.
    return worthwhile > 1 ? worthwhile : 0;
  }

  #addWorkers(): void {
    const wanted = this.#wantedWorkers();
    while (
      !this.#workerFailed &&
      this.#queues.size < wanted &&
      this.#schedule.remaining.tasks > 0
    ) {
      const { engine, request } = this.#options;
      const thread: Thread | undefined = startThread(
        { module: engine.module, request },
        (outcome) => this.#step(() => thread && this.#onOutcome(thread, outcome)),
        () => this.#step(() => thread && this.#onDeath(thread)),
      );
      if (thread) {
        this.#queues.set(thread, []);
        this.#assign(thread);
      } else {
        this.#workerFailed = true;
      }
    }
  }

  #assign(thread: Thread): void {
    const chunk = this.#schedule.take(MAX_LEAD * this.#queues.size);
    if (!chunk) return;
    this.#queues.get(thread)?.push(chunk);
    thread.run(chunk);
  }

  /** Deals a round at a time, so that the last chunks are shared evenly. */
  #fillQueues(): void {
    for (let length = 0; length < QUEUE_LENGTH; length++) {
      for (const [thread, queue] of this.#queues) {
        // Until a worker has answered, it may still be starting, and it keeps to one chunk.
        if (queue.length === length && (length === 0 || this.#helped.has(thread)))
          this.#assign(thread);
      }
    }
  }

  #onOutcome(thread: Thread, outcome: Outcome): void {
    const chunk = this.#queues.get(thread)?.shift();
    if (chunk) this.#schedule.finish(chunk, outcome);
    this.#helped.add(thread);
  }

  #onDeath(thread: Thread): void {
    this.#schedule.giveBack(this.#queues.get(thread) ?? []);
    this.#queues.delete(thread);
    this.#workerFailed = true;
  }

  /** Hands out work. With no workers, the calling thread runs one chunk itself. */
  #takeTurn(): void {
    this.#turnRequested = false;
    if (this.#settled) return;
    this.#addWorkers();
    if (this.#queues.size > 0) {
      this.#fillQueues();
      return;
    }
    const { engine, request } = this.#options;
    const chunk = this.#schedule.take(1);
    if (chunk) this.#step(() => this.#schedule.finish(chunk, runChunk(engine, request, chunk)));
  }
}
