import { afterEvents } from "../../../../wasm/api/pool/host.ts";
import type { PlanOptions } from "../types.ts";

/** Events get a turn after this much work, so that a page can draw and an abort can arrive. */
const TURN_MS = 12;

/** Work is counted in figures learnt from. This many take a few milliseconds. */
const SLICE = 1000;
/** Making an order, or describing it, is about as much work as learning from this many figures. */
export const ORDER_WORK = 10;

/** Runs a call's work in slices, and reports its progress. */
export class Pace {
  readonly #options: Pick<PlanOptions, "onProgress" | "signal">;
  readonly #total: number;
  #done = 0;
  #lastTurn = performance.now();

  constructor(options: Pick<PlanOptions, "onProgress" | "signal">, total: number) {
    this.#options = options;
    this.#total = Math.max(1, total);
  }

  /** Calls `work` on `count` steps, a few at a time. Each step is `worth` this much of the total. */
  async run(count: number, worth: number, work: (first: number, until: number) => void) {
    for (let first = 0; first < count; ) {
      const until = Math.min(count, first + Math.ceil(SLICE / worth));
      work(first, until);
      this.#done += worth * (until - first);
      first = until;
      if (this.#done < this.#total) this.#report();
      if (performance.now() - this.#lastTurn < TURN_MS) continue;
      await new Promise<void>(afterEvents);
      this.#lastTurn = performance.now();
      this.#stopIfAborted();
    }
  }

  skip(work: number): void {
    this.#done += work;
  }

  finish(): void {
    this.#done = this.#total;
    this.#report();
  }

  #report(): void {
    this.#options.onProgress?.({ done: this.#done, total: this.#total });
    this.#stopIfAborted();
  }

  #stopIfAborted(): void {
    const { signal } = this.#options;
    if (signal?.aborted) throw signal.reason;
  }
}
