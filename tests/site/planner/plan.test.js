import { load } from "dro-bas";
import { describe, expect, test } from "vitest";
import { localDay } from "../../../web/site/planner/planning/calendar.ts";
import { explainProduct } from "../../../web/site/planner/planning/detail.ts";
import { makePlan } from "../../../web/site/planner/planning/plan.ts";
import { around, dailyCsv, dayAt, historyOf, settingsWith } from "./shop.js";

const dro = await load();

async function plan(csv, day, changes = {}, readOptions = {}) {
  const result = makePlan(dro, await historyOf(csv, readOptions), day, settingsWith(changes));
  return { ...result, of: Object.fromEntries(result.lines.map((line) => [line.name, line])) };
}

async function explain(csv, day, changes = {}, readOptions = {}) {
  const history = await historyOf(csv, readOptions);
  return explainProduct(dro, history, history.products[0], day, settingsWith(changes));
}

const learntFrom = async (...args) => (await explain(...args)).evidence.sales;
const kinds = (line) => line.warnings.map(({ kind }) => kind);
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Sales that name their own day. */
const counting = { bread: (day) => 100 + day };

describe("what an order learns from", () => {
  test("the same weekday over the last eight weeks", async () => {
    expect(await learntFrom(dailyCsv(70, counting), dayAt(70))).toEqual([
      114, 121, 128, 135, 142, 149, 156, 163,
    ]);
  });

  test("only earlier days, for a day inside the file", async () => {
    expect(await learntFrom(dailyCsv(70, counting), dayAt(22))).toEqual([101, 108, 115]);
  });

  test("the last eight weeks of an old file, and says that it is old", async () => {
    const csv = dailyCsv(70, counting);
    expect(await learntFrom(csv, dayAt(702))).toEqual([116, 123, 130, 137, 144, 151, 158, 165]);
    expect((await plan(csv, dayAt(702))).staleSince).toBe(dayAt(69));
    expect((await plan(csv, dayAt(72))).staleSince).toBeNull();
  });

  test("every day, over as many weeks as asked", async () => {
    const changes = { learnFrom: "all-days", lookBack: { day: 2 } };
    expect(await learntFrom(dailyCsv(70, counting), dayAt(70), changes)).toEqual(
      Array.from({ length: 14 }, (_, index) => 156 + index),
    );
  });

  test("a day without rows is skipped if closed, and 0 if open", async () => {
    const csv = dailyCsv(28, counting, (day) => day !== 14);
    expect(await learntFrom(csv, dayAt(28))).toEqual([100, 107, 121]);
    expect(await learntFrom(csv, dayAt(28), {}, { missing: "zero" })).toEqual([100, 107, 0, 121]);
  });

  test("a day with next to no sales is pointed out, and can be taken as closed", async () => {
    const csv = dailyCsv(28, { bread: (day) => (day === 14 ? 1 : 100 + day) });
    expect((await plan(csv, dayAt(28))).quietDates).toEqual([dayAt(14)]);
    expect(await learntFrom(csv, dayAt(28))).toEqual([100, 107, 1, 121]);
    expect(await learntFrom(csv, dayAt(28), {}, { quietDays: "closed" })).toEqual([100, 107, 121]);
  });

  test("a slow seller's empty days are not taken for closed ones", async () => {
    expect((await plan(dailyCsv(28, { cake: (day) => day % 3 }), dayAt(28))).quietDates).toEqual(
      [],
    );
  });

  test("an empty cell is unknown, not 0", async () => {
    const csv = dailyCsv(28, { bread: (day) => (day === 7 ? null : 100 + day), cake: around(5) });
    expect(await learntFrom(csv, dayAt(28))).toEqual([100, 114, 121]);
  });

  test("all days stand in while a weekday has too few figures", async () => {
    const short = await plan(dailyCsv(10, counting), dayAt(10));
    expect(short.learnt).toMatchObject({ basis: "few-weekdays", periods: 10 });
    expect(short.of.bread).toMatchObject({ figures: 10, warnings: [] });

    const cake = (day) => (day > 0 && day < 47 ? null : 100 + day);
    const long = await plan(dailyCsv(56, { ...counting, cake }), dayAt(56));
    const span = { from: dayAt(0), to: dayAt(49) };
    expect(long.learnt).toEqual({ basis: "same-weekday", periods: 8, span });
    expect(long.of.cake).toMatchObject({ figures: 10, warnings: [{ kind: "few-weekdays" }] });
  });

  test("the last weeks with figures, in a sheet that is dated ahead or has a mistyped year", async () => {
    const ahead = dailyCsv(800, { bread: (day) => (day < 70 ? 100 + day : null) });
    for (const csv of [ahead, `${dailyCsv(70, counting)}\n2042-01-01,5`]) {
      expect(await learntFrom(csv, dayAt(702))).toEqual([116, 123, 130, 137, 144, 151, 158, 165]);
      expect((await plan(csv, dayAt(702))).staleSince).toBe(dayAt(69));
    }
    const months = "month,bread\n2024-01,30\n2024-02,34\n2024-03,31\n2024-04,\n2024-05,";
    expect((await plan(months, "2024-03-31")).date).toBe("2024-04-01");
  });

  test("nothing, for a day before the file", async () => {
    expect(await plan(dailyCsv(70, counting), dayAt(-3))).toMatchObject({
      learnt: { periods: 0, span: null },
      staleSince: null,
      lines: [{ obstacle: { kind: "no-history", figures: 0 } }],
    });
  });

  test("a weekday on which the shop is closed has no order, and names the next open day", async () => {
    const csv = dailyCsv(56, counting, (day) => day % 7 < 5);
    const saturday = await plan(csv, dayAt(61));
    expect(saturday.of.bread.obstacle).toEqual({ kind: "closed" });
    expect(saturday.nextOpenDay).toBe(dayAt(63));
    expect((await plan(csv, dayAt(61), { learnFrom: "all-days" })).of.bread.figures).toBe(40);
  });

  test("the zeros before a launch do not count against a new product", async () => {
    const csv = dailyCsv(70, { scone: (day) => (day < 45 ? 0 : day), bread: around(50) });
    expect(await learntFrom(csv, dayAt(70))).toEqual([49, 56, 63]);
    expect((await plan(csv, dayAt(70))).of.scone.warnings).toContainEqual({
      kind: "new",
      since: dayAt(45),
    });
  });

  test("the zeros before a rare product's first sale do count", async () => {
    const csv = dailyCsv(70, { cake: (day) => (day === 49 ? 2 : 0), bread: around(50) });
    expect(await learntFrom(csv, dayAt(70))).toEqual([0, 0, 0, 0, 0, 2, 0, 0]);
  });

  test.each([
    ["week", (n) => dayAt(7 * n), dayAt(7 * 24)],
    [
      "month",
      (n) => `${2022 + Math.floor(n / 12)}-${String((n % 12) + 1).padStart(2, "0")}-01`,
      "2024-01-01",
    ],
  ])(
    "a file by %s is planned for its next period, from the last twelve",
    async (period, dateAt, next) => {
      const rows = Array.from({ length: 24 }, (_, n) => `${dateAt(n)},${100 + n}`);
      const csv = `date,bread\n${rows.join("\n")}`;
      expect(await plan(csv, "2030-05-05")).toMatchObject({ period, date: next });
      expect(await learntFrom(csv, "2030-05-05")).toEqual(rows.slice(12).map((_, n) => 112 + n));
    },
  );

  test("a bare list of numbers is planned from its last twenty", async () => {
    const sales = Array.from({ length: 30 }, (_, index) => around(40)(index));
    expect(await plan(sales.join("\n"), dayAt(0))).toMatchObject({ date: null, staleSince: null });
    expect(await learntFrom(sales.join("\n"), dayAt(0))).toEqual(sales.slice(10));
  });

  test("today is the day on the wall calendar, at either end of it", () => {
    expect(localDay(new Date(2024, 2, 31, 0, 5))).toBe("2024-03-31");
    expect(localDay(new Date(2024, 2, 31, 23, 55))).toBe("2024-03-31");
  });
});

describe("the order", () => {
  const SALES = [23, 31, 18, 27, 35, 22, 29, 25];
  const LIST = SALES.join("\n");
  const outcome = async (changes, list = LIST) =>
    (await plan(list, dayAt(0), changes)).lines[0].outcome;

  test("with no caution and even stakes is the mean, with the normal's closed-form profit", async () => {
    const mean = sum(SALES) / 8;
    const sd = Math.sqrt(sum(SALES.map((sold) => (sold - mean) ** 2)) / 7);
    const found = await outcome({ price: 2, unitCost: 1, caution: 0, packSize: 0 });
    // The objective is flat at its optimum, so x has half the digits of the value.
    expect(found.quantity).toBeCloseTo(mean, 3);
    expect(found.expectedProfit).toBeCloseTo(mean - (2 * sd) / Math.sqrt(2 * Math.PI), 6);
    expect(found.worstProfit).toBeCloseTo(found.expectedProfit, 9);
  });

  test("is the package's own answer for the profit cost at the caution set", async () => {
    const { x, value } = dro.solve({
      posterior: dro.fit(SALES, { family: "normal" }),
      epsilon: { confidence: 0.8 },
      cost: { type: "profit", price: 4.5, unitCost: 1.2, salvage: 0.3 },
      step: 6,
    });
    const terms = { price: 4.5, unitCost: 1.2, leftoverValue: 0.3, packSize: 6 };
    expect(await outcome({ ...terms, caution: 0.8 })).toMatchObject({
      quantity: x,
      worstProfit: -value,
    });
  });

  test.each(["profit", "mismatch"])("guarding %s, caution lowers the worst case", async (guard) => {
    const [bold, careful] = await Promise.all(
      [0.1, 0.9].map((caution) => outcome({ caution, guard })),
    );
    expect(careful.worstProfit).toBeLessThan(bold.worstProfit);
    expect(bold.worstProfit).toBeLessThan(bold.expectedProfit);
  });

  test("is in whole units for whole sales, and any amount for kilograms", async () => {
    expect((await outcome({})).quantity % 1).toBe(0);
    const kilograms = SALES.map((sold) => sold / 20).join("\n");
    expect((await outcome({}, kilograms)).quantity % 0.25).not.toBe(0);
    expect((await outcome({ packSize: 0.25 }, kilograms)).quantity).toBe(1.25);
  });

  test("never states a loss beyond that of selling nothing", async () => {
    const found = await outcome(
      { family: "normal", guard: "mismatch", caution: 0.95 },
      "0\n0\n90\n1",
    );
    expect(found.quantity).toBeGreaterThan(0);
    expect(found.worstProfit).toBe(-found.quantity);
    expect(await outcome({ family: "normal", caution: 0.95 }, "0\n0\n90\n1")).toMatchObject({
      quantity: 0,
      expectedProfit: 0,
      worstProfit: 0,
    });
  });

  test("uses Poisson for small counts and normal otherwise, unless told", async () => {
    const csv = dailyCsv(56, { tart: (day) => day % 4, bread: around(40), ham: around(0.5) });
    const models = async (changes) => {
      const { of } = await plan(csv, dayAt(56), changes);
      return [of.tart, of.bread, of.ham].map(({ outcome }) => Object.values(outcome.model).join());
    };
    expect(await models()).toEqual([
      "poisson,small-counts",
      "normal,large-numbers",
      "normal,fractions",
    ]);
    expect(await models({ family: "poisson", products: { tart: { family: "normal" } } })).toEqual([
      "normal,chosen",
      "poisson,chosen",
      "normal,fractions",
    ]);
  });

  // With price 3 and cost 1, the best order on past figures is the one two thirds up their list.
  test.each([
    ["large numbers", [23, 31, 18, 27, 5000, 22, 29, 25], 29],
    ["small counts", [2, 3, 1, 2, 60, 2, 3, 1], 3],
    ["kilograms", [0.2, 0.3, 0.1, 0.2, 6, 0.2, 0.3, 0.1], 0.3],
  ])("one party order among %s does not inflate it", async (_, sales, quantile) => {
    const [bold, careful] = await Promise.all(
      [0, 0.5].map((caution) => outcome({ caution }, sales.join("\n"))),
    );
    const profits = sales.map((sold) => 3 * Math.min(sold, quantile) - quantile);
    expect(bold.model).toEqual({ family: "empirical", reason: "uneven" });
    expect(bold.quantity).toBeCloseTo(quantile, 6);
    expect(bold.expectedProfit).toBeCloseTo(sum(profits) / 8, 6);
    expect(careful.quantity).toBeLessThan(quantile + 1e-6);
    expect(careful.worstProfit).toBeGreaterThan(0);
    expect(careful.worstProfit).toBeLessThan(careful.expectedProfit);
  });

  test("one bad product never blocks the others, nor enters the totals", async () => {
    const sold = around(40);
    const csv = dailyCsv(56, {
      loss: sold,
      returnable: sold,
      skipped: sold,
      gone: (day) => (day === 0 ? 5 : null),
      impossible: sold,
      good: sold,
    });
    const products = {
      loss: { price: 0.5 },
      returnable: { leftoverValue: 1 },
      skipped: { leftOut: true },
      impossible: { price: Number.NaN },
    };
    const result = await plan(csv, dayAt(56), { products });
    expect(result.lines.map(({ name, obstacle }) => [name, obstacle?.kind])).toEqual([
      ["good", undefined],
      ["loss", "no-margin"],
      ["returnable", "free-leftovers"],
      ["impossible", "failed"],
      ["gone", "no-history"],
      ["skipped", "left-out"],
    ]);
    expect(result.expectedProfit).toBe(result.of.good.outcome.expectedProfit);
  });
});

describe("warnings", () => {
  const warningsFor = async (sold, changes, days = 56) =>
    (await plan(dailyCsv(days, { bun: sold, other: around(50) }), dayAt(days), changes)).of.bun
      .warnings;

  test("ordinary sales, large or small, raise none", async () => {
    expect(await warningsFor(around(40))).toEqual([]);
    expect(await warningsFor((day) => day % 3)).toEqual([]);
  });

  test("sales stuck at a maximum, on any day or on this weekday only", async () => {
    expect(await warningsFor((day) => (day % 2 ? 24 : 10 + (day % 9)))).toEqual([
      { kind: "sold-out", level: 24, times: 28, outOf: 56 },
    ]);
    expect(await warningsFor((day) => (day % 7 === 0 && day > 20 ? 60 : around(40)(day)))).toEqual([
      { kind: "sold-out", level: 60, times: 5, outOf: 8 },
    ]);
  });

  test("sales that never vary are ordered exactly, and may be a sell-out", async () => {
    const { bun } = (await plan(dailyCsv(56, { bun: () => 30 }), dayAt(56))).of;
    expect(bun.outcome).toMatchObject({ quantity: 30, expectedProfit: 60, worstProfit: 60 });
    expect(kinds(bun)).toEqual(["sold-out"]);
  });

  test("refunds, and a day below zero counts as 0", async () => {
    const csv = dailyCsv(21, { bread: (day) => (day === 7 ? -2 : 8) });
    expect(await learntFrom(csv, dayAt(21))).toEqual([8, 0, 8]);
    expect((await plan(csv, dayAt(21))).of.bread.warnings).toContainEqual({
      kind: "refunds",
      rows: 1,
      negativePeriods: 1,
    });
  });

  test("too little history", async () => {
    expect(await warningsFor(around(40), {}, 21)).toEqual([{ kind: "little-history", figures: 3 }]);
    expect((await plan("sold\n12", dayAt(0))).lines[0].obstacle).toEqual({
      kind: "no-history",
      figures: 1,
    });
  });

  test("an order far above anything ever sold", async () => {
    expect(await warningsFor(around(40), { packSize: 100, price: 10 })).toEqual([
      { kind: "far-above", most: 50 },
    ]);
  });

  test("a regular seller that has stopped", async () => {
    expect(await warningsFor((day) => (day <= 44 ? around(40)(day) : 0))).toEqual([
      { kind: "stopped", since: dayAt(44) },
    ]);
  });

  test("one huge day, and a curve that cannot fit it", async () => {
    const party = (day) => (day === 21 ? 900 : around(40)(day));
    const odd = { kind: "odd-period", sold: 900 };
    expect(await warningsFor(party)).toEqual([odd]);
    for (const family of ["normal", "poisson"]) {
      expect(await warningsFor(party, { family })).toEqual([odd, { kind: "poor-fit", family }]);
    }
  });

  test("a low ceiling must be reached on most days, and boxes of five are no ceiling", async () => {
    expect(await warningsFor((day) => (day % 4 ? 3 : 1))).toEqual([
      { kind: "sold-out", level: 3, times: 42, outOf: 56 },
    ]);
    expect(await warningsFor((day) => (day % 3 ? 0 : 5))).toEqual([]);
  });
});

describe("a product's detail", () => {
  test.each([
    ["normal", around(40)],
    ["poisson", (day) => 2 + (day % 5)],
    ["empirical", (day) => 2 + (day % 5)],
  ])("%s: the curves agree with the order", async (family, sold) => {
    const csv = dailyCsv(70, { bun: sold });
    const { line, history, analysis } = await explain(csv, dayAt(70), { family });
    const { demand, profit } = analysis;
    expect(history.filter(({ used }) => used).map(({ row }) => row)).toEqual([
      14, 21, 28, 35, 42, 49, 56, 63,
    ]);

    const widths = demand.map((point, i) =>
      family === "normal" ? (demand[i + 1]?.demand ?? point.demand) - point.demand : 1,
    );
    const integral = (f) => sum(demand.map((point, i) => f(point) * widths[i]));
    // The charts leave off the far tails, which hold under 1%.
    expect(Math.abs(integral((point) => point.fitted) - 1)).toBeLessThan(0.01);
    expect(Math.abs(integral((point) => point.worst) - 1)).toBeLessThan(0.01);
    expect(integral((point) => point.demand * (point.worst - point.fitted))).toBeLessThan(0);

    const atOrder = profit.find(({ quantity }) => quantity === line.outcome.quantity);
    expect(atOrder.expected).toBe(line.outcome.expectedProfit);
    expect(atOrder.worst).toBeCloseTo(line.outcome.worstProfit, 6);
    for (const { expected, worst } of profit) expect(worst).toBeLessThanOrEqual(expected + 1e-9);
  });
});
