import { readFileSync } from "node:fs";
import { load } from "dro-bas";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { planFileName, planToCsv } from "../../../web/site/planner/plan-csv.ts";
import { makePlan } from "../../../web/site/planner/planning/plan.ts";
import { dailyCsv, dayAt, historyOf, settingsWith } from "./shop.js";

const parse = (csv) => Papa.parse(csv, { skipEmptyLines: true }).data;

// Sales that never vary are ordered exactly and all sold, so the sample can be checked by eye.
// Spreadsheets are built on it: never edit it. New columns may follow, and notes may be reworded.
test("the plan's CSV keeps the columns and the values of the stored sample", async () => {
  const csv = dailyCsv(56, {
    '"Crème, ""large"""': () => 36,
    "=1+1": () => 20,
    Ham: () => 2.5,
    Cheese: () => 0.3,
    "<b>x</b>": () => 2,
    Quiche: () => 0,
    Skipped: () => 9,
  });
  const products = {
    'Crème, "large"': { price: 6, unitCost: 2, leftoverValue: 0.5, packSize: 12 },
    Ham: { leftoverValue: -0.25 },
    Cheese: { packSize: 0.1 },
    "<b>x</b>": { price: 0.5 },
    Skipped: { leftOut: true },
  };
  const plan = makePlan(await load(), await historyOf(csv), dayAt(56), settingsWith({ products }));

  const [columns, ...rows] = parse(
    readFileSync(new URL("stored/plan-v1.csv", import.meta.url), "utf8"),
  );
  const [writtenColumns, ...written] = parse(planToCsv(plan));
  const notes = columns.indexOf("notes");
  const lasting = (row) => [...row.slice(0, notes), row[notes] !== ""];
  expect(writtenColumns.slice(0, columns.length)).toEqual(columns);
  expect(written.map(lasting)).toEqual(rows.map(lasting));
  expect(planFileName(plan)).toBe("order-plan-2024-02-26.csv");
});
