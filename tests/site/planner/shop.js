import { readFileSync } from "node:fs";
import { readDemand } from "dro-bas/data";
import { defaultSettings } from "../../../web/site/planner/settings/settings.ts";
import { addDays } from "../../../web/site/planner/shop/calendar.ts";
import { newShop, salesOf } from "../../../web/site/planner/shop/shop.ts";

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

export const salesFrom = async (csv) => salesOf(await readDemand(new Blob([csv])), "sales.csv", {});

export const shopFrom = async (csv) => newShop(await salesFrom(csv));

/** People hold files like these. Never edit one: add a version. */
export const stored = (name) => readFileSync(new URL(`stored/${name}`, import.meta.url), "utf8");

/** Sales between `level` and `level` + 10 that do not repeat from week to week. */
export const around = (level) => (day) => level + ((day * 5) % 11);
