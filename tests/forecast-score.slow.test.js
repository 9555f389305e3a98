import { beforeAll, describe, expect, test } from "vitest";
import { hasSales } from "./support/data.js";
import { scoreSalesSets } from "./support/sales.js";

describe.skipIf(!hasSales)("default orders on real sales (needs DRO_BAS_SALES)", () => {
  let score;
  beforeAll(async () => {
    score = await scoreSalesSets();
  });

  test("the best simple rule has its known cost on every set", () => {
    expect(score.sets.filter(({ ruleAgrees }) => !ruleAgrees)).toEqual([]);
  });

  test("they cost less than the best simple rule, on every set", () => {
    expect(score.cost).toBeLessThan(0.84);
    expect(score.worst).toBeLessThan(1);
  });

  test("their cost varies less", () => {
    expect(score.sd).toBeLessThan(0.86);
  });

  test("they cost less early in a history too", () => {
    expect(score.early).toBeLessThan(0.92);
  });

  test("most products earn their stated worst case, on every set", () => {
    expect(score.held).toBeGreaterThan(0.85);
    expect(score.leastHeld).toBeGreaterThan(0.8);
  });
});
