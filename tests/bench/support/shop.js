import { daily, poissons, range } from "../../plan/support.js";

/** Products that sell from 1 to 39 a day, and half as much again on Saturdays. */
export function simulatedShop(products, days) {
  const draw = poissons(1);
  const sold = (product) => (day) => draw((1 + 2 * (product % 20)) * (day % 7 === 5 ? 1.5 : 1));
  return daily(days, Object.fromEntries(range(products).map((k) => [`product ${k}`, sold(k)])));
}
