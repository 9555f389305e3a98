import wasmFile from "#wasm-file";
import { Engine, type Tags } from "../engine/engine.ts";
import { DroError } from "../error.ts";
import type { LoadOptions } from "../types/api.ts";
import { compileModule } from "./compile.ts";

/** An engine on `wasm`, or else on the module that this entry point has inlined. */
export async function startEngine<Name extends string>(
  wasm: LoadOptions["wasm"],
  tags: Tags<Name>,
): Promise<Engine<Name>> {
  return Engine.create(await compileModule(wasm), { tags }).catch((cause: unknown) => {
    throw new DroError(
      "LOAD_FAILED",
      `Could not start the WebAssembly (${cause}). If you gave \`wasm\`, it must be this version's ${wasmFile}.`,
      wasm === undefined ? undefined : "wasm",
      { cause },
    );
  });
}
