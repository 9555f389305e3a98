import { DroError, type ErrorCode } from "../error.ts";
import type { Operation } from "../operations.ts";
import { Instance } from "./instance.ts";
import { Reader, Writer } from "./tape.ts";

/** A tag crosses as its position in one of these lists. */
export type Tags<Name extends string> = Record<string, readonly string[]> & {
  operation: readonly Name[];
};

/** In the order of the core's `ErrorCode`. */
const CODES: ErrorCode[] = [
  "INVALID_ARGUMENT",
  "EMPTY_AMBIGUITY_SET",
  "UNBOUNDED",
  "INFEASIBLE",
  "LIMIT_EXCEEDED",
  "UNSUPPORTED",
];

const DONE = 0;
const REFUSED = 1;
/** Up to this many numbers, a loop copies faster than making a view does. */
const SHORT = 96;
const LONGEST_KEPT = 65536;

/** Prices a batch for a custom cost. Positions count doubles; `slopes` is 0 if none are wanted. */
export type Pricer = (
  memory: { readonly heap: Float64Array },
  batch: Record<"x" | "demands" | "rows" | "products" | "values" | "slopes", number>,
) => void;

function requireSameTags(wanted: Tags<string>, found: Record<string, string[]>): void {
  for (const list of Object.keys({ ...wanted, ...found })) {
    const [ours, theirs] = [wanted, found].map((tags) => tags[list]?.join(", ") ?? "none");
    if (ours !== theirs) throw new Error(`its tags for ${list} are ${theirs}, and not ${ours}`);
  }
}

/** Calls into the module, and replaces its instance if a call ever leaves it broken. */
export class Engine<Name extends string = Operation> {
  readonly module: WebAssembly.Module;
  /** Filled from the module itself. */
  #operations: Record<string, number> = { describe: 0 };
  #instance: Instance | undefined;
  #connected = false;
  #pricer: Pricer | undefined;
  #thrown: unknown;
  #spare: Writer | undefined;

  private constructor(module: WebAssembly.Module, pricer: Pricer | undefined) {
    this.module = module;
    this.#pricer = pricer;
    this.#instance = new Instance(module);
  }

  /** `pricer` serves the calls that bring none of their own. The module must have the `tags`. */
  static async create<Name extends string = Operation>(
    module: WebAssembly.Module,
    { pricer, tags }: { pricer?: Pricer; tags?: Tags<Name> } = {},
  ): Promise<Engine<Name>> {
    const engine = new Engine<Name>(module, pricer);
    await engine.#instance?.ready;
    if (!engine.#instance?.core) throw new Error("it is not this package's module");
    const found = engine.#describe();
    if (tags) requireSameTags({ ...tags, errorCode: CODES }, found);
    for (const [k, name] of found.operation?.entries() ?? []) engine.#operations[name] = k + 1;
    return engine;
  }

  #describe(): Record<string, string[]> {
    const reply = this.call("describe", this.request());
    const lists: Record<string, string[]> = {};
    while (!reply.ended) lists[reply.text()] = reply.list(() => reply.text());
    return lists;
  }

  /** An empty request, to be handed to `call`. */
  request(): Writer {
    const writer = this.#spare ?? new Writer();
    this.#spare = undefined;
    writer.length = 0;
    return writer;
  }

  call(operation: Name | "describe", request: Writer, pricer?: Pricer): Reader {
    const instance = this.#instance?.core ? this.#instance : this.#restart();
    const outerPricer = this.#pricer;
    this.#pricer = pricer ?? outerPricer;
    let address: number;
    try {
      address = this.#send(instance, this.#operations[operation] as number, request);
    } catch (cause) {
      // With the stack full a restart would fail, so it is left to the next call.
      if (cause instanceof RangeError) this.#instance = undefined;
      else this.#restart();
      throw new DroError(
        "LIMIT_EXCEEDED",
        `The WebAssembly stopped (${cause}) and was restarted. Try a smaller problem.`,
        undefined,
        { cause },
      );
    } finally {
      this.#pricer = outerPricer;
    }
    const reply = new Reader(instance.heap, address / 8);
    const ending = reply.number();
    if (ending === DONE) return reply;
    if (ending !== REFUSED) {
      const thrown = this.#thrown;
      this.#thrown = undefined;
      throw thrown;
    }
    const code = CODES[reply.number()] as ErrorCode;
    const field = reply.text();
    throw new DroError(code, reply.text(), field || undefined);
  }

  #send(instance: Instance, operation: number, request: Writer): number {
    const { core } = instance;
    if (!core) throw new Error("still restarting");
    if (!this.#connected) this.#connect(instance);
    const { buffer, length } = request;
    const start = instance.roomFor(length);
    if (start === 0) throw new Error("out of memory");
    const { heap } = instance;
    if (length > SHORT) heap.set(buffer.subarray(0, length), start);
    else for (let i = 0; i < length; i++) heap[start + i] = buffer[i] as number;
    if (buffer.length <= LONGEST_KEPT) this.#spare = request;
    return core._perform(operation, length);
  }

  /** What a caller's cost throws waits here while the C++ unwinds. */
  #connect(instance: Instance): void {
    instance.core?.setPrice((x, demands, rows, products, values, slopes) => {
      try {
        const places = { x: x / 8, demands: demands / 8, values: values / 8, slopes: slopes / 8 };
        this.#pricer?.(instance, { ...places, rows, products });
        return true;
      } catch (thrown) {
        this.#thrown = thrown;
        return false;
      }
    });
    this.#connected = true;
  }

  #restart(): Instance {
    this.#instance = undefined;
    this.#connected = false;
    this.#instance = new Instance(this.module);
    // If this fails too, the next call finds no core and tries again.
    this.#instance.ready.catch(() => {});
    return this.#instance;
  }
}
