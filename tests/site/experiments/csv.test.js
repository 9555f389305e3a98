import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { resultsCsv, seedsCsv } from "../../../web/site/experiments/results-csv.ts";
import { toCsv } from "../../../web/site/shell/csv.ts";

const stored = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), "utf8");

test("results keep version 1's columns, and gain one at the end", () => {
  const rows = [
    ["bas", 25, 0.01, null, null, null],
    ["bas", 25, 0.1, 38.76012345678901, 949.9, 0.37],
    ["bayes", "exact", null, -1.5, 1e-7, 0.25],
    ["empirical", null, 0.1, 39, 1000, 0.5],
  ].map(([method, samples, epsilon, mean, variance, meanError]) => {
    return { method, samples, epsilon, mean, variance, meanError, varianceError: meanError && 7 };
  });
  const csv = resultsCsv(rows, 200, "v=1&preset=normal&epsilons=0.01,0.1");
  expect(csv.replace(/,[^,\r]*\r/g, "\r")).toBe(stored("results-v1.csv"));
  expect(csv).toBe(stored("results-v2.csv"));
});

test("the seeds are still written in the stored format", () => {
  const perSeed = { x: [[30, 12.5], null], mean: [38.5, null], variance: [900, null] };
  const rows = [{ method: "bas", samples: 25, epsilon: 0.1, perSeed }];
  expect(seedsCsv(rows, "v=1&preset=normal")).toBe(stored("seeds-v1.csv"));
});

test.each(["=1+1", "+1", "-1", "@A1", "  =1", "\tx", "=1\n+1"])(
  "the text %j is not a formula in a spreadsheet, as a heading or as a cell",
  (text) => {
    const { data } = Papa.parse(toCsv([text, "n"], [[text, -1]]), { skipEmptyLines: true });
    expect(data).toEqual([
      [`'${text}`, "n"],
      [`'${text}`, "-1"],
    ]);
  },
);
