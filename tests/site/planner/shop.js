import { readDemand } from "dro-bas/data";
import { addDays } from "../../../web/site/planner/planning/calendar.ts";
import { prepareHistory } from "../../../web/site/planner/planning/history.ts";
import { defaultSettings } from "../../../web/site/planner/settings/settings.ts";

/** The first day of every daily file made here, a Monday. */
export const MONDAY = "2024-01-01";

export const dayAt = (index) => addDays(MONDAY, index);

/** The default settings with `changes`; `products` may be a plain object. */
export const settingsWith = ({ products = {}, ...changes } = {}) => ({
  ...defaultSettings(),
  ...changes,
  products: new Map(Object.entries(products)),
});

/** A column for each product, given as a function from the day's index to its sales. */
export function dailyCsv(days, products, isOpen = () => true) {
  const rows = [...Array(days).keys()]
    .filter(isOpen)
    .map((day) => [dayAt(day), ...Object.values(products).map((sold) => sold(day) ?? "")]);
  return [["date", ...Object.keys(products)], ...rows].map((row) => row.join(",")).join("\n");
}

export async function historyOf(content, { quietDays = "counted", ...options } = {}) {
  return prepareHistory(await readDemand(new Blob([content]), options), quietDays);
}

/** Sales between `level` and `level` + 10 that do not repeat from week to week. */
export const around = (level) => (day) => level + ((day * 5) % 11);
