import { plan } from "dro-bas/plan";

/** Day 0 is a Monday. */
export const dayAt = (index) => new Date(Date.UTC(2024, 0, 1 + index)).toISOString().slice(0, 10);

export const range = (length) => [...Array(length).keys()];
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;

export const PRICES = { price: 3, unitCost: 1 };

/** Daily sales, with each product given as a function from the day's index to its figure. */
export function daily(days, products, isOpen = () => true) {
  const open = range(days).filter(isOpen);
  const series = Object.entries(products).map(([name, sold]) => ({ name, values: open.map(sold) }));
  return { dates: open.map(dayAt), series };
}

export const undated = (values) => ({ dates: null, series: [{ name: "bun", values }] });

/** Sales between `level` and `level` + 10 that do not repeat from week to week. */
export const around = (level) => (day) => level + ((day * 5) % 11);

/** The first line, at the usual prices. */
export const lineOf = async (sales, options) =>
  (await plan(sales, { ...PRICES, ...options })).lines[0];

export const codes = ({ notes }) => notes.map(({ code }) => code);

/** Lehmer's generator, so that stored answers do not depend on the package's own draws. */
export function uniforms(seed) {
  let state = 12_345 + 7919 * seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** A function from a mean to a Poisson draw, by counting the arrivals in that time. */
export function poissons(seed) {
  const uniform = uniforms(seed);
  return (rate) => {
    const wait = () => -Math.log(uniform());
    let count = 0;
    for (let time = wait(); time < rate; time += wait()) count++;
    return count;
  };
}

/** Closed on Sundays, with products of each kind that the look-back model tells apart. */
export function mixedShop() {
  const draw = poissons(1);
  const products = {
    bread: (day) => draw(day % 7 === 5 ? 70 : 45),
    tart: () => draw(2.5),
    ham: () => draw(30) / 8,
    party: (day) => (day % 17 === 3 ? 90 : draw(3)),
    scone: (day) => (day < 60 ? 0 : draw(14)),
    patchy: (day) => (day % 3 === 0 ? null : draw(12)),
  };
  return daily(100, products, (day) => day % 7 !== 6);
}

/** Sells from deliveries, oldest first, apart from the package. Returns each day's units. */
export function trade(sales, orders, { leadTime = 0, shelfLife }) {
  let batches = [];
  return sales.map((demand, day) => {
    if (orders[day - leadTime]) batches.push({ day, left: orders[day - leadTime] });
    let sold = 0;
    for (const batch of batches) {
      const taken = Math.min(batch.left, (demand ?? 0) - sold);
      batch.left -= taken;
      sold += taken;
    }
    const before = sum(batches.map(({ left }) => left));
    batches = batches.filter((batch) => day + 1 - batch.day < (shelfLife ?? Infinity));
    const stock = sum(batches.map(({ left }) => left));
    return { sold, lost: (demand ?? 0) - sold, waste: before - stock, stock };
  });
}
