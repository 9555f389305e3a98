/** What a product sells for and costs, and how it is bought. Times count the file's periods. */
export interface Terms {
  price: number;
  unitCost: number;
  /** What an unsold unit fetches; negative for a disposal fee. */
  leftoverValue: number;
  /** 0 is any amount. `null` is single units if sales are whole numbers, else any amount. */
  packSize: number | null;
  /** `null` is until the next delivery. */
  shelfLife: number | "keeps" | null;
  leadTime: number;
  cover: number;
  /** `null` leaves the chance of selling out to the prices. */
  serviceLevel: number | null;
}

/** `"empirical"` takes the past figures themselves for the distribution. */
export type FamilyChoice = "auto" | "poisson" | "normal" | "empirical";

/** Where one product differs from the rest. */
export interface ProductSettings extends Partial<Terms> {
  family?: FamilyChoice;
  supplier?: string;
  leftOut?: boolean;
}

/** How far apart a file's figures are. `"row"` is a file without dates. */
export type Period = "day" | "week" | "month" | "quarter" | "year" | "row";

export interface Settings extends Omit<Terms, "unitCost"> {
  /** `null` is a share of each product's price. */
  unitCost: number | null;
  pricesFromFile: boolean;
  /** That share, which also holds wherever the price is from the file. `null` is a third. */
  costShare: number | null;
  budget: number | null;
  /** The confidence that sets ε. 0 takes the forecast at its word. */
  caution: number;
  /** What caution guards against: a low profit, or the cost of waste and of lost sales alike. */
  guard: "profit" | "mismatch";
  model: "forecast" | "look-back";
  /** Set for someone who came with a look-back model, until they answer the offer. */
  offerForecaster: boolean;
  family: FamilyChoice;
  learnFrom: "same-weekday" | "all-days";
  /** How far the look-back model looks, by the file's period. Daily files count in weeks. */
  lookBack: Record<Period, number>;
  daysWithoutRows: "closed" | "zero";
  /** Days that are in the file, but on which next to nothing was sold. */
  quietDays: "counted" | "closed";
  /** Sunday is 0. */
  closedWeekdays: number[];
  /** By product name. */
  products: Map<string, ProductSettings>;
}

export const defaultSettings = (): Settings => ({
  price: 3,
  unitCost: null,
  leftoverValue: 0,
  packSize: null,
  shelfLife: null,
  leadTime: 0,
  cover: 1,
  serviceLevel: null,
  pricesFromFile: true,
  costShare: null,
  budget: null,
  caution: 0.5,
  guard: "mismatch",
  model: "forecast",
  offerForecaster: false,
  family: "auto",
  learnFrom: "same-weekday",
  lookBack: { day: 8, week: 12, month: 12, quarter: 8, year: 8, row: 20 },
  daysWithoutRows: "closed",
  quietDays: "counted",
  closedWeekdays: [],
  products: new Map(),
});

export interface Range {
  min: number;
  max: number;
  whole?: boolean;
  /** A share, which people type and read as a percentage. */
  percent?: boolean;
}

const LARGEST = 1e9;
const amount = { min: 0, max: LARGEST };
const signed = { min: -LARGEST, max: LARGEST };

/** What the page's fields and stored settings may hold. */
export const ranges = {
  amount,
  signed,
  price: amount,
  unitCost: amount,
  leftoverValue: signed,
  packSize: amount,
  shelfLife: { min: 1, max: 10_000, whole: true },
  leadTime: { min: 0, max: 180, whole: true },
  cover: { min: 1, max: 180, whole: true },
  serviceLevel: { min: 0.01, max: 0.999, percent: true },
  costShare: { min: 0.01, max: 0.99, percent: true },
  caution: { min: 0, max: 0.95 },
  lookBack: { min: 2, max: 104, whole: true },
} satisfies Record<string, Range>;

export function inRange(value: unknown, { min, max, whole }: Range): value is number {
  if (typeof value !== "number") return false;
  return value >= min && value <= max && (!whole || Number.isInteger(value));
}

/** Changes one product's own settings. `undefined` goes back to the shop's. */
export function changeProduct(settings: Settings, name: string, change: ProductSettings): void {
  const merged = { ...settings.products.get(name), ...change };
  const own = Object.entries(merged).filter(([, value]) => value !== undefined);
  if (own.length > 0) settings.products.set(name, Object.fromEntries(own));
  else settings.products.delete(name);
}

/**
 * The products that were split or renamed, have no settings, and had some under an earlier name.
 * That name keeps its own, in case the file is read the old way again.
 */
export function heirsOf(
  { products }: Settings,
  series: readonly { name: string; formerly?: string[] }[],
): { name: string; from: string }[] {
  return series.flatMap(({ name, formerly }) => {
    const from = formerly?.find((former) => products.has(former));
    return from === undefined || products.has(name) ? [] : { name, from };
  });
}
