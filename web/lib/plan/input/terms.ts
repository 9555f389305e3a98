import { DroError } from "../../../../wasm/api/error.ts";
import {
  choice,
  type Fields,
  flag,
  invalid,
  object,
  onlyKnown,
  path,
} from "../../../../wasm/api/requests/shapes.ts";
import { quote } from "../../data/report.ts";
import { tags } from "../core/tags.ts";
import { planLimits } from "../limits.ts";
import type { ProductOptions, Terms } from "../types.ts";
import { AMOUNT, about, type Bounds, SIGNED, within } from "./checks.ts";

/** One product's options, with the shop's and then the defaults where it has none. */
export interface ProductTerms extends Omit<Terms, "packSize"> {
  packSize: number | null;
  order: number | null;
  family: (typeof tags.lookBackFamily)[number];
}

const SERVICE_IF_IT_KEEPS = 0.95;

const NUMBERS: Record<string, Bounds> = {
  price: AMOUNT,
  unitCost: AMOUNT,
  leftoverValue: SIGNED,
  packSize: AMOUNT,
  onHand: AMOUNT,
  onOrder: AMOUNT,
  leadTime: { least: 0, most: planLimits.ahead, whole: true },
  cover: { least: 1, most: planLimits.ahead, whole: true },
  shelfLife: { least: 1, most: planLimits.periods, whole: true },
  serviceLevel: { least: 0.001, most: 0.999_999 },
};
const NULLABLE = ["packSize", "shelfLife", "serviceLevel"];

export const SHARED_OPTIONS = [...Object.keys(NUMBERS), "leftOut", "family"];

/** An option of the look-back model would have no effect on the forecaster. */
export function requireLookBack(isLookBack: boolean, field: string): void {
  if (isLookBack) return;
  const message = `${field} is an option of model: "look-back". Choose that model, or leave it out.`;
  throw new DroError("INVALID_ARGUMENT", message, field);
}

/** The options that are given, and none that is `undefined`. */
function readShared(fields: Fields, parent: string, isLookBack: boolean): ProductOptions {
  const found: Fields = {};
  for (const key of SHARED_OPTIONS) {
    const value = fields[key];
    if (value === undefined) continue;
    const field = path(parent, key);
    if (key === "leftOut") {
      flag(value, field);
    } else if (key === "family") {
      requireLookBack(isLookBack, field);
      choice(value, tags.lookBackFamily, field);
    } else if (value !== null || !NULLABLE.includes(key)) {
      within(value, NUMBERS[key] as Bounds, field);
    }
    found[key] = value;
  }
  return found;
}

function readOwn(given: unknown, name: string, isLookBack: boolean): ProductOptions {
  const parent = path("products", name);
  const fields = object(given, parent);
  onlyKnown(fields, parent, [...SHARED_OPTIONS, "order"], "a product");
  const own = readShared(fields, parent, isLookBack);
  if (fields.order !== undefined) own.order = within(fields.order, AMOUNT, path(parent, "order"));
  return own;
}

function withDefaults(given: ProductOptions): ProductTerms {
  const { leftOut = false, cover = 1, shelfLife = cover } = given;
  for (const key of ["price", "unitCost"] as const) {
    if (leftOut || given[key] !== undefined) continue;
    invalid(key, "given, for the shop or under products", undefined);
  }
  return {
    price: given.price ?? 0,
    unitCost: given.unitCost ?? 0,
    leftoverValue: given.leftoverValue ?? 0,
    packSize: given.packSize ?? null,
    onHand: given.onHand ?? 0,
    onOrder: given.onOrder ?? 0,
    leadTime: given.leadTime ?? 0,
    cover,
    shelfLife,
    serviceLevel: given.serviceLevel ?? (shelfLife === null ? SERVICE_IF_IT_KEEPS : null),
    leftOut,
    order: given.order ?? null,
    family: given.family ?? "auto",
  };
}

export function readTerms(options: Fields, names: string[], isLookBack: boolean): ProductTerms[] {
  const shop = readShared(options, "", isLookBack);
  const products = options.products === undefined ? {} : object(options.products, "products");
  if (Symbol.iterator in products) invalid("products", "a plain object, and no Map", products);
  const own = new Map(Object.entries(products).filter(([, value]) => value !== undefined));
  const known = new Set(names);
  for (const name of own.keys()) {
    if (known.has(name)) continue;
    throw new DroError(
      "INVALID_ARGUMENT",
      `products has options for ${quote(name)}, but no series has that name. Check its spelling.`,
      path("products", name),
    );
  }
  return names.map((name) =>
    about(name, () =>
      withDefaults(own.has(name) ? { ...shop, ...readOwn(own.get(name), name, isLookBack) } : shop),
    ),
  );
}
