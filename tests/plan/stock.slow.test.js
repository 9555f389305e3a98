import { describe, expect, test } from "vitest";
import { hasSales } from "../support/data.js";
import { compareStock, dailySets, mostProfitable } from "../support/stock.js";

describe.skipIf(!hasSales).each(dailySets)("on %s (needs DRO_BAS_SALES)", (name) => {
  test("three days' shelf life earns within 0.5% of the best top-up rule", async () => {
    const { plan, rules } = await compareStock(name, { shelfLife: 3 });
    expect(plan.profit / mostProfitable(rules).profit).toBeGreaterThan(0.995);
  });

  // A set has as few as 200 deliveries, which is a standard error of 1.5 points.
  test("weekly deliveries of goods that keep last about 95% of the time", async () => {
    const { plan } = await compareStock(name, { cover: 7, shelfLife: null });
    expect(plan.service).toBeGreaterThan(0.92);
    expect(plan.service).toBeLessThan(0.99);
  });
});
