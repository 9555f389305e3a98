import { plan } from "dro-bas/plan";

// Made-up sales, Monday to Sunday.
const values = [
  [32, 30, 46, 35, 49, 68, 50],
  [28, 38, 35, 50, 46, 92, 45],
  [38, 28, 49, 54, 64, 90, 43],
  [41, 42, 47, 47, 50, 87, 69],
  [40, 43, 48, 38, 61, 89, 62],
  [45, 29, 54, 62, 66, 86, 68],
].flat();
const isoDay = (n) => new Date(Date.UTC(2025, 2, 3 + n)).toJSON().slice(0, 10);
const dates = values.map((_, n) => isoDay(n));
const options = { price: 11, unitCost: 3, caution: 0.5, date: "2025-04-19" };

const series = [{ name: "Bread", values }];
const { lines } = await plan({ dates, series }, options);
const { order, demand, effects } = lines[0];
console.log({ order, demand, effects });
