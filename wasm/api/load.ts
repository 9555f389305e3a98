import * as calls from "./calls.ts";
import type { Engine } from "./engine/engine.ts";
import { compareRows } from "./experiments/compare.ts";
import { runExperiment } from "./experiments/run.ts";
import { startEngine } from "./loading/start.ts";
import { options, refuseStrayOptions } from "./requests/shapes.ts";
import { tags } from "./tags.ts";
import type { Dro, LoadOptions } from "./types/api.ts";

type Call = (engine: Engine, ...given: unknown[]) => unknown;

function bind(engine: Engine, name: string, call: Call): (...given: unknown[]) => unknown {
  const taken = call.length - 1;
  return (...given) => {
    if (given.length > taken) refuseStrayOptions(name, taken, given.slice(taken));
    return call(engine, ...given);
  };
}

/** Loads the library. The WebAssembly is compiled once, and each call gets a memory of its own. */
export async function load(settings?: LoadOptions, ...stray: never[]): Promise<Dro> {
  refuseStrayOptions("load", 1, stray);
  const { wasm } = options(settings, ["wasm"]) as LoadOptions;
  const engine = await startEngine(wasm, tags);
  const bound = Object.entries({ ...calls, compareRows }).map(([name, call]) => [
    name,
    bind(engine, name, call),
  ]);
  const run = bind(engine, "runExperiment", runExperiment);
  return {
    ...Object.fromEntries(bound),
    runExperiment: async (...given: unknown[]) => run(...given),
  } as Dro;
}
