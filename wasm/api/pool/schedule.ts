import type { Chunk, Outcome } from "./messages.ts";

/** Long enough that messages cost little, and short enough to fit in a frame of a page. */
const CHUNK_MS = 10;
/** A seed's tasks differ in cost, so the estimate spans about ten chunks. */
const DECAY = 0.9;
/** Less than this may be only the first calls, which also compile the code that they run. */
const TELLING_MS = 20;

/** Cuts tasks into chunks of about equal time, and puts their outcomes back in order. */
export class Schedule {
  readonly #tasks: number;
  #handedOut = 0;
  #delivered = 0;
  /** Chunks handed out and not yet delivered. */
  #open = 0;
  #chunkSize = 1;
  #recent = { ms: 0, tasks: 0 };
  readonly #returned: Chunk[] = [];
  readonly #finished = new Map<number, { count: number; outcome: Outcome }>();

  constructor(tasks: number) {
    this.#tasks = tasks;
  }

  get done(): boolean {
    return this.#delivered === this.#tasks;
  }

  /** The tasks that are not handed out yet, and an estimate of their time: 0 until it is known. */
  get remaining(): { tasks: number; ms: number } {
    const tasks = this.#tasks - this.#handedOut;
    const recent = this.#recent;
    return { tasks, ms: recent.ms < TELLING_MS ? 0 : (tasks * recent.ms) / recent.tasks };
  }

  /** The next chunk to run. `maxOpen` bounds how many outcomes can wait behind a slow one. */
  take(maxOpen: number): Chunk | undefined {
    const returned = this.#returned.shift();
    if (returned) return returned;
    const count = Math.min(this.#chunkSize, this.#tasks - this.#handedOut);
    if (count === 0 || this.#open >= maxOpen) return undefined;
    const first = this.#handedOut;
    this.#handedOut += count;
    this.#open++;
    return { first, count };
  }

  /** Takes back the chunks of a worker that died. */
  giveBack(chunks: Chunk[]): void {
    this.#returned.push(...chunks);
    this.#returned.sort((a, b) => a.first - b.first);
  }

  finish({ first, count }: Chunk, outcome: Outcome): void {
    this.#finished.set(first, { count, outcome });
    if ("error" in outcome) return;
    const ms = DECAY * this.#recent.ms + outcome.ms;
    const tasks = DECAY * this.#recent.tasks + count;
    this.#recent = { ms, tasks };
    // Growth is capped because a coarse clock can time a short chunk at 0.
    this.#chunkSize = Math.max(1, Math.min(4 * count, Math.round((CHUNK_MS * tasks) / ms)));
  }

  /** The outcome that is next in task order, if it has come in. */
  deliver(): Outcome | undefined {
    const next = this.#finished.get(this.#delivered);
    if (!next) return undefined;
    this.#finished.delete(this.#delivered);
    this.#delivered += next.count;
    this.#open--;
    return next.outcome;
  }
}
