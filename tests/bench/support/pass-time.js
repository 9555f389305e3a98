import { pathToFileURL } from "node:url";
import { bundle } from "../../../scripts/package/bundle.js";
import { replaceFile } from "../../../scripts/package/replace-file.js";
import { fromRoot } from "../../../scripts/paths.js";
import { medianTimes } from "./timing.js";

let bundled;

async function importPasses() {
  const path = fromRoot("build/bench/pass.js");
  replaceFile(
    path,
    (await bundle("tests/bench/support/pass.ts", { format: "es", module: "dro-bas" })).code,
  );
  return import(pathToFileURL(path));
}

/**
 * The milliseconds of `call`, and of one SIMD pass of exponentials over `size` samples, which is
 * the limit of a solve.
 */
export async function timeBesidePass(call, size, options) {
  bundled ??= importPasses();
  const { runPasses } = await bundled;
  const repeats = Math.ceil(2e6 / size);
  const [ms, passesMs] = await medianTimes([call, () => runPasses(size, repeats)], options);
  return { ms, passMs: passesMs / repeats };
}
