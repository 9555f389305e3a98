import type { Dro, ScalarProblem } from "dro-bas";
import { type Domain, grid, type Point } from "./scales.ts";

/** Pinning the order gives `evaluate`'s value, without the worst case that takes most of its time. */
export function costCurve(
  dro: Dro,
  problem: ScalarProblem,
  domain: Domain,
  ...more: number[]
): Point[] {
  const orders = [...grid(domain, 41), ...more].sort((a, b) => a - b);
  return orders.map((x) => [x, dro.solve({ ...problem, bounds: [x, x] }).value]);
}
