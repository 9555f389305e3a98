import type { Engine } from "../../../../wasm/api/engine/engine.ts";
import type { Reader, Writer } from "../../../../wasm/api/engine/tape.ts";
import { startEngine } from "../../../../wasm/api/loading/start.ts";
import type { Task } from "../input/task.ts";
import type { Pace } from "./pace.ts";
import { historyRequest, termsRequest } from "./requests.ts";
import { type Operation, tags } from "./tags.ts";

const bitsOf = ({ buffer, length }: Writer) => new Int32Array(buffer.buffer, 0, 2 * length);

/** By their bits, since NaN is not equal to itself. */
function areSame(one: Writer, other: Writer): boolean {
  const [ours, theirs] = [bitsOf(one), bitsOf(other)];
  if (ours.length !== theirs.length) return false;
  for (let index = 0; index < ours.length; index++) if (ours[index] !== theirs[index]) return false;
  return true;
}

/** An instance of the module. It holds one shop at a time, and keeps what it last learnt. */
export class Session {
  readonly #engine: Engine<Operation>;
  #learnt: { history: Writer; start: number; rememberFrom: number } | undefined;

  constructor(engine: Engine<Operation>) {
    this.#engine = engine;
  }

  call(operation: Operation, ...numbers: number[]): Reader {
    const request = this.#engine.request();
    request.append(numbers);
    return this.#engine.call(operation, request);
  }

  /** Takes in the task's shop, with nothing learnt yet. */
  load(task: Task, history = historyRequest(task)): void {
    this.#learnt = undefined;
    // The engine writes its later requests over any that it is handed.
    const request = this.#engine.request();
    request.append(history.buffer.subarray(0, history.length));
    this.#engine.call("load", request);
    this.#engine.call("terms", termsRequest(task));
  }

  /** Learns up to the task's date, and remembers each forecast from the tick `rememberFrom` on. */
  async learn(task: Task, pace: Pace, rememberFrom = task.start): Promise<void> {
    const { start, products } = task;
    const history = historyRequest(task);
    const last = this.#learnt;
    if (
      last?.start === start &&
      last.rememberFrom <= rememberFrom &&
      areSame(last.history, history)
    ) {
      this.#engine.call("terms", termsRequest(task));
      pace.skip(start * products.length);
      return;
    }
    this.load(task, history);
    const learnUntil = (_: number, until: number) => this.call("learn", until, rememberFrom);
    await pace.run(start, products.length, learnUntil);
    this.#learnt = { history, start, rememberFrom };
  }
}

let idle: { wasm: Task["wasm"]; session: Session } | undefined;

/** Calls that overlap get a session each. One that fails in mid-work is not used again. */
export async function withSession<Result>(
  { wasm, signal }: Task,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  if (signal?.aborted) throw signal.reason;
  const source = wasm instanceof URL ? wasm.href : wasm;
  const waiting = idle?.wasm === source ? idle?.session : undefined;
  idle = undefined;
  const session = waiting ?? new Session(await startEngine(wasm, tags));
  try {
    const result = await work(session);
    idle = { wasm: source, session };
    return result;
  } catch (error) {
    if (signal?.aborted && error === signal.reason) idle = { wasm: source, session };
    throw error;
  }
}
