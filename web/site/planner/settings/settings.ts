/** What a product sells for and costs, and how it is bought. */
export interface Terms {
  price: number;
  unitCost: number;
  /** What an unsold unit fetches; negative for a disposal fee. */
  leftoverValue: number;
  /** 0 is any amount. `null` is single units if sales are whole numbers, else any amount. */
  packSize: number | null;
}

/** `"empirical"` takes the past figures themselves for the distribution. */
export type Family = "poisson" | "normal" | "empirical";
export type FamilyChoice = Family | "auto";

/** Where one product differs from the rest. */
export interface ProductSettings extends Partial<Terms> {
  family?: FamilyChoice;
  leftOut?: boolean;
}

/** How far apart a file's figures are. `"row"` is a file without dates. */
export type Period = "day" | "week" | "month" | "quarter" | "year" | "row";

export interface Settings extends Terms {
  /** The confidence that sets ε. 0 takes the fitted demand at its word. */
  caution: number;
  /** What caution guards against: a low profit, or the cost of waste and of lost sales alike. */
  guard: "profit" | "mismatch";
  family: FamilyChoice;
  learnFrom: "same-weekday" | "all-days";
  /** How far back to learn from, by the file's period. Daily files count in weeks. */
  lookBack: Record<Period, number>;
  daysWithoutRows: "closed" | "zero";
  /** Days that are in the file, but on which next to nothing was sold. */
  quietDays: "counted" | "closed";
  /** By product name. */
  products: Map<string, ProductSettings>;
}

export const defaultSettings = (): Settings => ({
  price: 3,
  unitCost: 1,
  leftoverValue: 0,
  packSize: null,
  caution: 0.5,
  guard: "profit",
  family: "auto",
  learnFrom: "same-weekday",
  lookBack: { day: 8, week: 12, month: 12, quarter: 8, year: 8, row: 20 },
  daysWithoutRows: "closed",
  quietDays: "counted",
  products: new Map(),
});

export interface Range {
  min: number;
  max: number;
  whole?: boolean;
}

const LARGEST = 1e9;

/** What the page's fields and stored settings may hold. */
export const ranges = {
  price: { min: 0, max: LARGEST },
  unitCost: { min: 0, max: LARGEST },
  leftoverValue: { min: -LARGEST, max: LARGEST },
  packSize: { min: 0, max: LARGEST },
  caution: { min: 0, max: 0.95 },
  lookBack: { min: 2, max: 104, whole: true },
} satisfies Record<string, Range>;

export function inRange(value: unknown, { min, max, whole }: Range): value is number {
  if (typeof value !== "number") return false;
  return value >= min && value <= max && (!whole || Number.isInteger(value));
}

/** One product's settings, with the shop's filled in where it has none of its own. */
export function settingsOf(name: string, settings: Settings): Required<ProductSettings> {
  const { price, unitCost, leftoverValue, packSize, family } = settings;
  const shop = { price, unitCost, leftoverValue, packSize, family, leftOut: false };
  return { ...shop, ...settings.products.get(name) };
}

/** Changes one product's own settings. `undefined` goes back to the shop's. */
export function changeProduct(settings: Settings, name: string, change: ProductSettings): void {
  const merged = { ...settings.products.get(name), ...change };
  const own = Object.entries(merged).filter(([, value]) => value !== undefined && value !== false);
  if (own.length > 0) settings.products.set(name, Object.fromEntries(own));
  else settings.products.delete(name);
}
