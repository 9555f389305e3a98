import { load } from "dro-bas";
import { backtest, plan } from "dro-bas/plan";
import { describe, expect, test } from "vitest";
import {
  codes,
  daily,
  dayAt,
  lineOf,
  mean,
  mixedShop,
  PRICES,
  poissons,
  range,
  sum,
} from "./support.js";

const dro = await load();
const draw = poissons(3);
const steady = daily(300, { bun: () => draw(20) });
const orderOf = async (options) => (await lineOf(steady, options)).order;

describe("stock", () => {
  test("on hand and on order comes off the order", async () => {
    const whole = await lineOf(steady);
    const rest = await lineOf(steady, { onHand: 4, onOrder: 3 });
    expect(rest).toMatchObject({ order: whole.order - 7, carried: 7, cost: whole.order - 7 });
    expect(rest.sellOutChance).toBe(whole.sellOutChance);
    expect(await orderOf({ onHand: 100 })).toBe(0);
  });

  test("that will be stale by the delivery does not", async () => {
    expect(await lineOf(steady, { leadTime: 1, onHand: 100 })).toMatchObject({
      order: await orderOf({ leadTime: 1 }),
      notes: [{ code: "stale-stock" }],
    });
  });

  test("that goes stale during the cover counts only for what it can sell", async () => {
    // It serves the first two of the four days.
    const line = await lineOf(steady, { leadTime: 2, cover: 4, onHand: 1000 });
    const twoDays = await lineOf(steady, { leadTime: 4, cover: 2 });
    expect(line.order).toBeGreaterThanOrEqual(twoDays.order);
    expect(line.order).toBeLessThan(1.2 * twoDays.order);
  });

  test("that is missing before the delivery is lost, not owed", async () => {
    const terms = { leadTime: 5, shelfLife: null };
    const line = await lineOf(steady, { ...terms, onHand: 10 });
    expect(line.order).toBe(await orderOf(terms));
    expect(line.order).toBeLessThan(35);
    expect(codes(line)).toEqual(["runs-out"]);
  });

  test("that is ample does not lower the worst case for a long lead time", async () => {
    const [now, later] = await Promise.all(
      [0, 14].map((leadTime) => lineOf(steady, { leadTime, onHand: 1000, shelfLife: null })),
    );
    expect(later.worstProfit / later.expectedProfit).toBeCloseTo(
      now.worstProfit / now.expectedProfit,
      1,
    );
    expect(later.worstProfit).toBeLessThan(later.expectedProfit);
  });

  test.each([0, 50, 60, 70, 90])(
    "of %d, three days before a delivery, has the chance and the profit of a simulation",
    async (onHand) => {
      const terms = { leadTime: 3, cover: 2, shelfLife: null, serviceLevel: 0.9, onHand };
      const line = await lineOf(steady, terms);
      const before = (await lineOf(steady, { cover: 3 })).demand.mean;
      const runs = range(4000).map(() => {
        const [stock, demand] = [
          Math.max(0, onHand - draw(before)) + line.order,
          draw(line.demand.mean),
        ];
        return { short: Number(demand > stock), sold: Math.min(demand, stock) };
      });
      // The simulation knows the mean and the plan does not, so it sells out a little less often.
      const chance = mean(runs.map(({ short }) => short));
      expect(chance).toBeLessThan(line.sellOutChance + 0.015);
      expect(chance).toBeGreaterThan(line.sellOutChance - 0.06);
      expect((2 * mean(runs.map(({ sold }) => sold))) / line.expectedProfit).toBeCloseTo(1, 1);
    },
  );
});

describe("the cover", () => {
  test("adds up its days, less those that are closed", async () => {
    const days = await Promise.all(range(3).map((leadTime) => lineOf(steady, { leadTime })));
    const means = days.map(({ demand }) => demand.mean);
    expect((await lineOf(steady, { cover: 3 })).demand.mean).toBeCloseTo(sum(means), 6);
    const { demand } = await lineOf(steady, { cover: 3, closed: [dayAt(301)] });
    expect(demand.mean / (means[0] + means[2])).toBeCloseTo(1, 2);
  });

  test("leaves out a weekday on which the shop has lately been closed", async () => {
    const found = await plan(mixedShop(), { ...PRICES, cover: 7 });
    expect(found.lines).toEqual(
      (await plan(mixedShop(), { ...PRICES, cover: 7, closed: [dayAt(104)] })).lines,
    );
    expect(found.notes).toMatchObject([{ code: "closed-weekday", date: dayAt(104) }]);
  });

  test("that is wholly closed needs nothing", async () => {
    const line = await lineOf(steady, { closed: [dayAt(300)] });
    expect(line).toMatchObject({
      order: 0,
      worstProfit: 0,
      demand: { mean: 0 },
      notes: [{ code: "closed" }],
    });
  });

  test("ends with a shorter shelf life", async () => {
    const line = await lineOf(steady, { cover: 7, shelfLife: 2 });
    expect(line).toMatchObject({
      order: await orderOf({ cover: 2 }),
      notes: [{ code: "short-life" }],
    });
  });
});

describe("a shelf life past the cover", () => {
  test("makes leftovers cheap, but never free", async () => {
    const [day, three, year] = await Promise.all(
      [1, 3, 365].map((shelfLife) => lineOf(steady, { shelfLife })),
    );
    const cost = { type: "newsvendor", holding: 0.05, backorder: 2 };
    const { x } = dro.solve({
      posterior: day.posterior,
      epsilon: { confidence: 0.5 },
      cost,
      step: 1,
    });
    expect(three.order).toBeGreaterThan(day.order + 3);
    expect(year.order).toBe(x);
    expect(three.expectedProfit / (2 * day.demand.mean)).toBeCloseTo(1, 1);
  });

  test.each([
    { cover: 1, leadTime: 2, shelfLife: 2 },
    { cover: 1, leadTime: 3, shelfLife: 3 },
    { cover: 2, leadTime: 5, shelfLife: 6 },
  ])("earns more than none, however late the delivery: %j", async (terms) => {
    const profitAt = async (shelfLife) =>
      (await backtest(steady, { ...PRICES, ...terms, shelfLife })).rules[0].meanProfit;
    expect(await profitAt(terms.shelfLife)).toBeGreaterThan(await profitAt(terms.cover));
  });

  test("allows a pack that sells before it ends, and no pack that would mostly be wasted", async () => {
    expect(await orderOf({ packSize: 80 })).toBe(0);
    expect(await orderOf({ packSize: 80, shelfLife: 4 })).toBe(80);
    expect(await orderOf({ packSize: 400, shelfLife: 4 })).toBe(0);
  });
});

describe("a service level", () => {
  test("takes the place of the prices' ratio", async () => {
    expect(await orderOf({ serviceLevel: 0.9 })).toBe(await orderOf({ price: 10 }));
  });

  test.each([{ cover: 1 }, { cover: 28 }, { cover: 7, leadTime: 7, onHand: 160.5 }])(
    "is just reached with no caution, and kept with any: %j",
    async (terms) => {
      const options = { ...terms, shelfLife: null, serviceLevel: 0.95 };
      const { order, sellOutChance } = await lineOf(steady, { ...options, caution: 0 });
      const fewer = await lineOf(steady, { ...options, products: { bun: { order: order - 1 } } });
      expect(sellOutChance).toBeLessThanOrEqual(0.05);
      expect(fewer.sellOutChance).toBeGreaterThan(0.05);
      for (const guard of ["mismatch", "profit"]) {
        expect(await orderOf({ ...options, guard })).toBeGreaterThanOrEqual(order);
      }
    },
  );

  test("is 95% for goods that keep, and nothing is wasted", async () => {
    const line = await lineOf(steady, {
      shelfLife: null,
      cover: 7,
      products: { bun: { order: 900 } },
    });
    expect(line.terms.serviceLevel).toBe(0.95);
    expect(line.suggested.sellOutChance).toBeLessThan(0.05);
    expect(line.expectedProfit).toBeCloseTo(2 * line.demand.mean, 6);
  });

  test("is kept by rounding up to whole packs", async () => {
    const terms = { shelfLife: null, packSize: 500 };
    expect(await orderOf({ ...terms, onHand: 22 })).toBe(500);
    expect(await orderOf({ ...terms, onHand: 60 })).toBe(0);
  });
});

describe("a budget", () => {
  const sales = daily(60, { a: () => draw(30), b: () => draw(12), c: () => draw(20) });
  const products = {
    a: { price: 3, unitCost: 1, packSize: 6 },
    b: { price: 9, unitCost: 2.5, packSize: 1 },
    c: { price: 2.4, unitCost: 1.7, packSize: 4, onHand: 3 },
  };

  test.each(["mismatch", "profit"])(
    "guarding %s is shared as well as brute force can",
    async (guard) => {
      const free = await plan(sales, { products, guard });
      const choices = free.lines.map(
        ({ order, posterior, terms: { price, unitCost, packSize, onHand } }) => {
          const cost =
            guard === "profit"
              ? { type: "profit", price, unitCost }
              : { type: "newsvendor", holding: unitCost, backorder: price - unitCost };
          return range(order / packSize + 3).map((packs) => ({
            spend: packs * packSize * unitCost,
            risk: dro.evaluate(
              { posterior, epsilon: { confidence: 0.5 }, cost },
              onHand + packs * packSize,
            ).value,
          }));
        },
      );
      const all = choices.reduce((sums, each) =>
        sums.flatMap((one) =>
          each.map((other) => ({ spend: one.spend + other.spend, risk: one.risk + other.risk })),
        ),
      );
      for (const budget of [0, 5.9, 17, 33.3, 50, 71, 500]) {
        const { lines, spend } = await plan(sales, { products, guard, budget });
        const risk = sum(
          lines.map(({ order, terms }, k) => choices[k][order / terms.packSize].risk),
        );
        expect(spend).toBeLessThanOrEqual(budget + 1e-9);
        expect(risk).toBeCloseTo(
          Math.min(...all.filter((one) => one.spend <= budget).map((one) => one.risk)),
          7,
        );
      }
    },
  );

  test("is spent in full on goods sold by weight", async () => {
    const found = await plan(sales, { ...PRICES, packSize: 0, budget: 40 });
    expect(found.spend).toBeCloseTo(40, 1);
    expect(found.spend).toBeLessThanOrEqual(40 + 1e-9);
  });

  test.each(["mismatch", "profit"])(
    "guarding %s keeps a pack that a service level needs, if the money reaches",
    async (guard) => {
      const products = { a: { shelfLife: null, packSize: 500, onHand: 30 } };
      const options = { ...PRICES, guard, products };
      const { spend } = await plan(sales, options);
      const cut = await plan(sales, { ...options, budget: spend - 1 });
      expect([cut.lines[0].order, cut.spend]).toEqual([500, spend - 1]);
    },
  );

  test("says what it cut, and nothing if it cut nothing", async () => {
    const free = await plan(sales, PRICES);
    const cut = await plan(sales, { ...PRICES, budget: 30 });
    expect(cut.notes).toMatchObject([{ code: "budget", wanted: free.spend }]);
    expect(cut.lines[0].notes).toMatchObject([{ code: "budget", wanted: free.lines[0].order }]);
    expect(await plan(sales, { ...PRICES, budget: free.spend })).toEqual(free);
  });

  test("pays for overruled lines first", async () => {
    const options = { ...PRICES, products: { b: { order: 25 } } };
    expect(await plan(sales, { ...options, budget: 30 })).toMatchObject({
      spend: 30,
      lines: [{}, { order: 25 }, {}],
    });
    expect(await plan(sales, { ...options, budget: 20 })).toMatchObject({
      spend: 25,
      notes: [{ code: "over-budget" }],
    });
  });
});
