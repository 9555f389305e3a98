import { load } from "dro-bas";
import { onTestFinished } from "vitest";

/**
 * Loads the library, and watches the WebAssembly instances made until the test ends.
 * `beforeImport` runs whenever one of them calls out to JavaScript.
 */
export async function loadWatched(beforeImport = () => {}) {
  const memories = [];
  const { Instance } = WebAssembly;
  const watch = (entry) =>
    typeof entry !== "function"
      ? entry
      : (...inputs) => {
          beforeImport();
          return entry(...inputs);
        };
  const mapValues = (object, change) =>
    Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
  class Watched extends Instance {
    constructor(module, imports) {
      super(
        module,
        mapValues(imports, (group) => mapValues(group, watch)),
      );
      memories.push(
        Object.values(this.exports).find((entry) => entry instanceof WebAssembly.Memory),
      );
    }
  }
  WebAssembly.Instance = Watched;
  onTestFinished(() => {
    WebAssembly.Instance = Instance;
  });
  const dro = await load();
  return { dro, instances: () => memories.length, bytes: () => memories.at(-1).buffer.byteLength };
}
