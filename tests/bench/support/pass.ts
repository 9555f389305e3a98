// Not part of the package: the benchmark bundles this to time the bare exponential pass.

import { Engine } from "../../../wasm/api/engine/engine.ts";
import { exponentialPass } from "../../../wasm/api/engine/pass.ts";
import { compileModule } from "../../../wasm/api/loading/compile.ts";

const engine = await Engine.create(await compileModule());

export const runPasses = (size: number, repeats: number) => exponentialPass(engine, size, repeats);
