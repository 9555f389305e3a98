import { defaultSettings, inRange, type Range, ranges, type Settings } from "./settings.ts";

/** Raise it with any change to the stored fields, and keep reading every earlier version. */
const VERSION = 1;

export interface ParsedSettings {
  /** Whatever could be read, with defaults for the rest. */
  settings: Settings;
  /** Set if writing `settings` back would lose some of what was stored. */
  fault?: "damaged" | "newer";
}

type Check = (value: unknown) => boolean;

const within = (range: Range) => (value: unknown) => inRange(value, range);
const oneOf =
  (...choices: unknown[]) =>
  (value: unknown) =>
    choices.includes(value);

const sharedChecks: Record<string, Check> = {
  price: within(ranges.price),
  unitCost: within(ranges.unitCost),
  leftoverValue: within(ranges.leftoverValue),
  packSize: (value) => value === null || inRange(value, ranges.packSize),
  family: oneOf("auto", "poisson", "normal", "empirical"),
};

const productChecks = { ...sharedChecks, leftOut: oneOf(true, false) };

const shopChecks = {
  ...sharedChecks,
  caution: within(ranges.caution),
  guard: oneOf("profit", "mismatch"),
  learnFrom: oneOf("same-weekday", "all-days"),
  daysWithoutRows: oneOf("closed", "zero"),
  quietDays: oneOf("counted", "closed"),
};

const lookBackChecks = Object.fromEntries(
  Object.keys(defaultSettings().lookBack).map((period) => [period, within(ranges.lookBack)]),
);

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function serialiseSettings(settings: Settings): string {
  const products = [...settings.products].map(([name, own]) => ({ name, ...own }));
  return JSON.stringify({ version: VERSION, ...settings, products });
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function parseSettings(text: string): ParsedSettings {
  const settings = defaultSettings();
  const stored = parseJson(text);
  if (!isRecord(stored)) return { settings, fault: "damaged" };

  const { version, lookBack = {}, products = [], ...shop } = stored;
  if (version !== VERSION) {
    const newer = typeof version === "number" && version > VERSION;
    return { settings, fault: newer ? "newer" : "damaged" };
  }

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
