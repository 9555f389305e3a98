import type { Writer } from "../engine/tape.ts";
import { writePerProduct } from "./arrays.ts";
import { end, type Fields, finite, invalid, isList, object, onlyKnown, path } from "./shapes.ts";

const BUDGET = ["weights", "limit"];

function writePair(out: Writer, pair: unknown, field: string): void {
  if (!isList(pair) || pair.length !== 2) invalid(field, "a pair, [low, high]", pair);
  out.number(end(pair[0], -Infinity, field, 0));
  out.number(end(pair[1], Infinity, field, 1));
}

function writeBounds(out: Writer, bounds: unknown, products: number): void {
  if (bounds === undefined) {
    out.number(0);
  } else if (isList(bounds) && isList(bounds[0])) {
    if (bounds.length !== products) {
      invalid("bounds", `one pair, or a pair for each of the ${products} products`, bounds);
    }
    out.number(products);
    for (let j = 0; j < products; j++) writePair(out, bounds[j], path("bounds", j));
  } else {
    out.number(1);
    writePair(out, bounds, "bounds");
  }
}

export function writeConstraints(out: Writer, fields: Fields, products: number): void {
  writeBounds(out, fields.bounds, products);
  if (out.flag(fields.step !== undefined)) writePerProduct(out, fields.step, "step");
  if (out.flag(fields.budget !== undefined)) {
    const budget = object(fields.budget, "budget");
    onlyKnown(budget, "budget", BUDGET);
    writePerProduct(out, budget.weights, "budget", "weights");
    out.number(finite(budget.limit, "budget", "limit"));
  }
}
