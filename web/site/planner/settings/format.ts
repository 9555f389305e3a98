import {
  type Check,
  either,
  isFlag,
  isRecord,
  isText,
  listOf,
  oneOf,
  orNull,
  type Unreadable,
  versionFault,
} from "../checks.ts";
import { defaultSettings, inRange, type Range, ranges, type Settings } from "./settings.ts";

/** Raise it with any change to the stored fields, and keep reading every earlier version. */
const VERSION = 2;

interface ParsedSettings {
  /** Whatever could be read, with defaults for the rest. */
  settings: Settings;
  /** Set if writing `settings` back would lose some of what was stored. */
  fault?: Unreadable;
}

const within = (range: Range) => (value: unknown) => inRange(value, range);

const sharedChecks: Record<string, Check> = {
  price: within(ranges.price),
  unitCost: within(ranges.unitCost),
  leftoverValue: within(ranges.leftoverValue),
  packSize: orNull(within(ranges.packSize)),
  shelfLife: either(within(ranges.shelfLife), oneOf("keeps", null)),
  leadTime: within(ranges.leadTime),
  cover: within(ranges.cover),
  serviceLevel: orNull(within(ranges.serviceLevel)),
  family: oneOf("auto", "poisson", "normal", "empirical"),
};

export const productChecks = { ...sharedChecks, supplier: isText, leftOut: isFlag };

const shopChecks = {
  ...sharedChecks,
  pricesFromFile: isFlag,
  unitCost: orNull(within(ranges.unitCost)),
  costShare: orNull(within(ranges.costShare)),
  budget: orNull(within(ranges.amount)),
  caution: within(ranges.caution),
  guard: oneOf("profit", "mismatch"),
  model: oneOf("forecast", "look-back"),
  offerForecaster: isFlag,
  learnFrom: oneOf("same-weekday", "all-days"),
  daysWithoutRows: oneOf("closed", "zero"),
  quietDays: oneOf("counted", "closed"),
  closedWeekdays: listOf(oneOf(0, 1, 2, 3, 4, 5, 6)),
};

const lookBackChecks = Object.fromEntries(
  Object.keys(defaultSettings().lookBack).map((period) => [period, within(ranges.lookBack)]),
);

/** Version 1 has some of today's fields. These are the values that keep its orders as they were. */
function fromVersion1(stored: Record<string, unknown>): Record<string, unknown> {
  const products: unknown[] = Array.isArray(stored.products) ? stored.products : [];
  const priced = products.some((own) => isRecord(own) && ("price" in own || "unitCost" in own));
  return {
    unitCost: 1,
    guard: "profit",
    model: "look-back",
    offerForecaster: true,
    // The file's prices displace only the examples that version 1 began with.
    pricesFromFile: stored.price === 3 && stored.unitCost === 1 && !priced,
    ...stored,
    version: 2,
  };
}

/** The settings as they are stored, ready for `JSON.stringify`. */
export function storedSettings(settings: Settings): object {
  const products = [...settings.products].map(([name, own]) => ({ name, ...own }));
  return { version: VERSION, ...settings, products };
}

export function readSettings(stored: unknown): ParsedSettings {
  const settings = defaultSettings();
  if (!isRecord(stored)) return { settings, fault: "damaged" };

  const current = stored.version === 1 ? fromVersion1(stored) : stored;
  const { version, lookBack = {}, products = [], ...shop } = current;
  if (version !== VERSION) return { settings, fault: versionFault(version, VERSION) };

  let damaged = !Array.isArray(products);
  function soundFields(fields: unknown, checks: Record<string, Check>): object {
    const entries = isRecord(fields) ? Object.entries(fields) : [];
    const sound = entries.filter(
      ([key, value]) => Object.hasOwn(checks, key) && checks[key]?.(value),
    );
    damaged ||= !isRecord(fields) || sound.length < entries.length;
    return Object.fromEntries(sound);
  }

  Object.assign(settings, soundFields(shop, shopChecks));
  Object.assign(settings.lookBack, soundFields(lookBack, lookBackChecks));
  for (const product of Array.isArray(products) ? products : []) {
    const { name, ...own }: Record<string, unknown> = isRecord(product) ? product : {};
    if (typeof name === "string") settings.products.set(name, soundFields(own, productChecks));
    else damaged = true;
  }
  return damaged ? { settings, fault: "damaged" } : { settings };
}
