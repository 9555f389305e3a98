import type { Dro } from "dro-bas";
import { toCsv } from "../shell/csv.ts";
import { addDays } from "./planning/calendar.ts";

const DAYS = 26 * 7;

/** Trade on each weekday against a usual day, from Sunday. */
const WEEKDAYS = [1.2, 0.75, 0.85, 0.9, 0.95, 1.15, 1.5];

/** Counted back from the last day. */
const HOLIDAYS = [40, 95];

const PRODUCTS: { name: string; usual: number; baked?: number; soldFor?: number }[] = [
  { name: "Croissant", usual: 62 },
  { name: "Sourdough loaf", usual: 41 },
  { name: "Baguette", usual: 33 },
  { name: "Cinnamon bun", usual: 24, baked: 24 },
  { name: "Cheese scone", usual: 14, soldFor: 31 },
  { name: "Rye loaf", usual: 6 },
  { name: "Lemon tart", usual: 2.5 },
];

/** Half a year of an invented bakery's sales, up to `lastDay`, as CSV. */
export function sampleSales(dro: Dro, lastDay: string): string {
  const bustle = dro.sample({ type: "truncated-normal", mean: 1, sd: 0.15, lower: 0.4 }, DAYS);
  const rows = bustle.flatMap((factor, index) => {
    const daysAgo = DAYS - 1 - index;
    if (HOLIDAYS.includes(daysAgo)) return [];
    const date = addDays(lastDay, -daysAgo);
    const trade = factor * (WEEKDAYS[new Date(date).getUTCDay()] ?? 1);
    const sales = PRODUCTS.map(({ usual, baked = Infinity, soldFor = DAYS }, column) => {
      const seed = 1 + index * PRODUCTS.length + column;
      const [demand = 0] = dro.sample({ type: "poisson", rate: usual * trade }, 1, { seed });
      return daysAgo < soldFor ? Math.min(demand, baked) : 0;
    });
    return [[date, ...sales]];
  });
  return toCsv(["Date", ...PRODUCTS.map(({ name }) => name)], rows);
}
