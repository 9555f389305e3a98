import { nodeModule } from "../loading/node.ts";

/** Whether this thread draws a page, and so should do no long work. */
export const drawsPage = () => typeof document === "object";

export const coreCount = () =>
  globalThis.navigator?.hardwareConcurrency ?? nodeModule("node:os")?.availableParallelism() ?? 1;

/** Calls back once waiting events have had their turn. A timer would be throttled in a browser. */
export function afterEvents(callback: () => void): void {
  if (globalThis.setImmediate) {
    globalThis.setImmediate(callback);
  } else if (typeof MessageChannel === "function") {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      callback();
    };
    port2.postMessage(null);
  } else {
    setTimeout(callback);
  }
}
