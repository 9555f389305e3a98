import type { Engine } from "./engine.ts";

/** The benchmark's yardstick: `repeats` bare SIMD passes of exponentials over `n` numbers. */
export function exponentialPass(engine: Engine, n: number, repeats: number): number {
  const out = engine.request();
  out.number(n);
  out.number(repeats);
  return engine.call("pass", out).number();
}
