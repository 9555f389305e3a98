import type { Pricer } from "../engine/engine.ts";
import { DroError } from "../error.ts";
import type { CustomCost } from "../types/problems.ts";
import { type Fields, invalid, isList } from "./shapes.ts";

type Point = number | number[];

function refuse(name: string, wanted: string, x: Point, xi: Point, result: unknown): never {
  const shown =
    typeof result === "number"
      ? result
      : isList(result)
        ? `[${Array.from(result, String)}]`
        : typeof result;
  throw new DroError(
    "INVALID_ARGUMENT",
    `cost.${name} must return ${wanted}, but at x = ${x} and xi = ${xi} it returned ${shown}.`,
    `cost.${name}`,
  );
}

/** Runs the caller's two functions over a batch of demands in the module's memory. */
export function customPricer(fields: Fields): Pricer {
  for (const name of ["value", "gradient"]) {
    if (typeof fields[name] !== "function")
      invalid(`cost.${name}`, "a function of (x, xi)", fields[name]);
  }
  const cost = fields as unknown as CustomCost;
  return (memory, { x, demands, rows, products, values, slopes }) => {
    // Each call gets arrays of its own, and may itself call in and so move the heap.
    const point = (at: number): Point => {
      const { heap } = memory;
      if (products === 1) return heap[at] as number;
      const copy: number[] = [];
      for (let j = 0; j < products; j++) copy.push(heap[at + j] as number);
      return copy;
    };
    for (let i = 0; i < rows; i++) {
      const demand = demands + i * products;
      const value = cost.value(point(x), point(demand));
      if (!Number.isFinite(value))
        refuse("value", "a finite number", point(x), point(demand), value);
      memory.heap[values + i] = value;
      if (slopes === 0) continue;
      const result = cost.gradient(point(x), point(demand));
      const gradient = isList(result) ? result : [result];
      for (let j = 0; j < products; j++) {
        if (gradient.length !== products || !Number.isFinite(gradient[j])) {
          refuse("gradient", "a finite number for each product", point(x), point(demand), result);
        }
        memory.heap[slopes + i * products + j] = gradient[j] as number;
      }
    }
  };
}
