import createCore, { type Core, type Hooks } from "#glue";

/** Requests up to this long share one room, and so cross into the module only once. */
const LEAST_ROOM = 2048;

/** One instance of the WebAssembly module, with its memory. */
export class Instance {
  /** Settles once `core` can be called. With some Emscripten versions that is at once. */
  readonly ready: Promise<void>;
  #core: Partial<Core>;
  #memory: WebAssembly.Memory | undefined;
  #heap: Float64Array = new Float64Array(0);
  #roomStart = 0;
  #roomLength = 0;

  constructor(module: WebAssembly.Module) {
    let failure: { cause: unknown } | undefined;
    let abandon: (cause: unknown) => void = (cause) => {
      failure = { cause };
    };
    const hooks: Hooks & Partial<Core> = {
      instantiateWasm: (imports, receive) => {
        try {
          const instance = new WebAssembly.Instance(module, imports);
          const exported = Object.values(instance.exports);
          this.#memory = exported.find((entry) => entry instanceof WebAssembly.Memory);
          receive(instance, module);
          return instance.exports;
        } catch (cause) {
          // The glue would log this and then wait for ever.
          abandon(cause);
          return {};
        }
      },
    };
    this.#core = hooks;
    this.ready = new Promise((resolve, reject) => {
      const starting = createCore(hooks);
      abandon = reject;
      if (failure) reject(failure.cause);
      starting.then((core) => {
        this.#core = core;
        resolve();
      }, reject);
    });
  }

  get core(): Core | undefined {
    return this.#core.reserve ? (this.#core as Core) : undefined;
  }

  /** Where in `heap` to write a request, or 0 if there is no memory for it. */
  roomFor(length: number): number {
    const wanted = Math.max(length, LEAST_ROOM);
    if (wanted !== this.#roomLength || this.#roomStart === 0) {
      this.#roomStart = (this.#core as Core).reserve(wanted) / 8;
      this.#roomLength = wanted;
    }
    return this.#roomStart;
  }

  /** Growing the memory empties the old view, so ask for this after every call. */
  get heap(): Float64Array {
    if (this.#heap.length === 0 && this.#memory) this.#heap = new Float64Array(this.#memory.buffer);
    return this.#heap;
  }
}
