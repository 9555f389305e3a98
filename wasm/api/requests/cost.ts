import type { Pricer } from "../engine/engine.ts";
import type { Writer } from "../engine/tape.ts";
import { limits } from "../limits.ts";
import { writePerProduct } from "./arrays.ts";
import { customPricer } from "./custom-cost.ts";
import {
  checkLimit,
  choice,
  type Fields,
  finite,
  invalid,
  list,
  object,
  onlyKnown,
  path,
} from "./shapes.ts";

/** In the order of the core's `Cost`. */
const FIELDS = {
  newsvendor: ["type", "holding", "backorder"],
  profit: ["type", "price", "unitCost", "salvage"],
  "piecewise-linear": ["type", "pieces"],
  portfolio: ["type", "riskAversion", "tail"],
  custom: ["type", "value", "gradient"],
} as const;

export const COSTS = Object.keys(FIELDS) as (keyof typeof FIELDS)[];
const PIECE = ["x", "xi", "constant"];

function writePieces(out: Writer, value: unknown): void {
  const pieces = list(value, "cost.pieces");
  checkLimit("cost.pieces", pieces.length, limits.pieces, "pieces");
  out.number(pieces.length);
  for (let k = 0; k < pieces.length; k++) {
    const field = path("cost.pieces", k);
    const piece = object(pieces[k], field);
    onlyKnown(piece, field, PIECE);
    for (const key of PIECE) out.number(finite(piece[key], field, key));
  }
}

function writeRisk(out: Writer, fields: Fields): void {
  if (fields.tail !== undefined && fields.riskAversion === undefined) {
    invalid("cost.riskAversion", "a number for cost.tail to have any effect", undefined);
  }
  for (const key of ["riskAversion", "tail"]) {
    if (out.flag(fields[key] !== undefined)) out.number(finite(fields[key], "cost", key));
  }
}

/** Returns what the engine needs to call a custom cost. */
export function writeCost(out: Writer, value: unknown): Pricer | undefined {
  const fields = object(value, "cost");
  const index = choice(fields.type, COSTS, "cost", "type");
  const type = COSTS[index] as keyof typeof FIELDS;
  onlyKnown(fields, "cost", FIELDS[type]);
  out.number(index);
  if (type === "newsvendor") {
    writePerProduct(out, fields.holding, "cost", "holding");
    writePerProduct(out, fields.backorder, "cost", "backorder");
  } else if (type === "profit") {
    writePerProduct(out, fields.price, "cost", "price");
    writePerProduct(out, fields.unitCost, "cost", "unitCost");
    writePerProduct(out, fields.salvage === undefined ? 0 : fields.salvage, "cost", "salvage");
  } else if (type === "piecewise-linear") {
    writePieces(out, fields.pieces);
  } else if (type === "portfolio") {
    writeRisk(out, fields);
  }
  return type === "custom" ? customPricer(fields) : undefined;
}
