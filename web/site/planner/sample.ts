import type { Dro } from "dro-bas";
import { type Cell, toCsv } from "../shell/csv.ts";
import type { ProductSettings } from "./settings/settings.ts";
import { addDays, weekdayOf } from "./shop/calendar.ts";
import type { Entry, Sales, Shop } from "./shop/shop.ts";

export const SAMPLE_TITLE = "Synthetic sample: an invented café";

const PAST_DAYS = 26 * 7;
/** These have weather and promotions, but no sales yet. */
const DAYS_AHEAD = 7;

/** Trade on each weekday against a usual day, from Sunday. */
const WEEKDAYS = [1.2, 0.75, 0.85, 0.9, 0.95, 1.15, 1.45];
const IN_RAIN = 0.8;
const ON_PROMOTION = 1.4;

/** Days are counted from today. */
const HOLIDAYS = [-40, -95];

interface Invented extends ProductSettings {
  name: string;
  price: number;
  usual: number;
  /** What each degree above 15 adds to the logarithm of demand. */
  warmth?: number;
  promoted?: (day: number) => boolean;
  /** No more than this is ever made. */
  baked?: number;
  since?: number;
  inStock?: number;
}

const bakery = { supplier: "Mill Lane Bakery" };
const kitchen = { supplier: "Our kitchen" };
const wholesale = { supplier: "Harbour Wholesale", shelfLife: "keeps", cover: 7 } as const;

// biome-ignore format: a table
const PRODUCTS: Invented[] = [
  { name: "Croissant", usual: 62, price: 2.6, unitCost: 0.9, packSize: 6, ...bakery, promoted: (day) => (day + 280) % 28 < 4 },
  { name: "Sourdough loaf", usual: 38, price: 4.8, unitCost: 2.1, shelfLife: 2, inStock: 5, ...bakery },
  { name: "Cinnamon bun", usual: 24, baked: 24, price: 3.2, unitCost: 1.1, ...bakery },
  { name: "Soup of the day", usual: 21, warmth: -0.05, price: 5.5, unitCost: 1.6, ...kitchen },
  { name: "Cheese scone", usual: 14, since: -30, price: 2.9, unitCost: 0.8, ...kitchen },
  { name: "Lemon tart", usual: 3, price: 4.2, unitCost: 1.7, shelfLife: 3, inStock: 1, ...kitchen },
  { name: "Cola", usual: 17, warmth: 0.04, price: 2.2, unitCost: 0.7, packSize: 24, inStock: 40, ...wholesale },
  { name: "Coffee beans", usual: 4, price: 9.5, unitCost: 5.4, packSize: 6, inStock: 11, ...wholesale },
];

/** Half a year of an invented café's sales up to `today`, as CSV. */
export function sampleCsv(dro: Dro, today: string): string {
  const days = PAST_DAYS + DAYS_AHEAD;
  const noise = (seed: number) => dro.sample({ type: "normal", mean: 0, sd: 1 }, days, { seed });
  const [bustle, heat, cloud] = [noise(1), noise(2), noise(3)];
  const rows = bustle.flatMap((busy, index): Cell[][] => {
    const day = index - PAST_DAYS + 1;
    if (HOLIDAYS.includes(day)) return [];
    const date = addDays(today, day);
    const temperature = Math.round(15 + 4 * Math.sin(day / 6) + 3 * (heat[index] ?? 0));
    const rain = (cloud[index] ?? 0) > 0.6;
    const trade = Math.exp(0.07 * busy) * (WEEKDAYS[weekdayOf(date)] ?? 1) * (rain ? IN_RAIN : 1);
    return PRODUCTS.flatMap((product, column) => {
      const { name, price, usual, warmth = 0, baked = Infinity, since = -Infinity } = product;
      const promoted = product.promoted?.(day) ?? false;
      const rate =
        usual * trade * Math.exp(warmth * (temperature - 15)) * (promoted ? ON_PROMOTION : 1);
      const seed = 4 + index * PRODUCTS.length + column;
      const [demand = 0] = dro.sample({ type: "poisson", rate }, 1, { seed });
      const sold = day > 0 ? null : Math.min(demand, baked);
      return day < since ? [] : [[date, name, sold, price, +promoted, temperature, +rain]];
    });
  });
  return toCsv(["Date", "Product", "Sold", "Price", "Promotion", "Temperature", "Rain"], rows);
}

/** The café with its costs, suppliers and stock, none of which touch the person's settings. */
export function sampleShop(sales: Sales, today: string): Shop {
  const series = sales.series.map((product) => {
    const invented = PRODUCTS.find(({ name }) => name === product.name);
    const keys = ["unitCost", "packSize", "shelfLife", "cover", "supplier"] as const;
    const terms = keys.flatMap((key) => (invented?.[key] ? [[key, invented[key]]] : []));
    const price = invented && { price: invented.price };
    return { ...product, suggested: { ...price, ...Object.fromEntries(terms) } };
  });
  const entries = PRODUCTS.flatMap(({ name, inStock }): Entry[] =>
    inStock ? [{ date: addDays(today, 1), kind: "onHand", name, value: inStock }] : [],
  );
  return { sales: { ...sales, series }, marks: [], entries };
}
