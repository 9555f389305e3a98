import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { readDemand } from "dro-bas/data";
import { plan } from "dro-bas/plan";
import { expect, test } from "vitest";
import { fromRoot } from "../../scripts/paths.js";

const SALES = fromRoot("examples/order/synthetic-sales.csv");

const run = (...args) =>
  spawnSync(process.execPath, [fromRoot("examples/order/run.js"), ...args], { encoding: "utf8" });

test("the example prints the plan for a file", async () => {
  const sales = await readDemand(readFileSync(SALES));
  const { lines, spend } = await plan(sales, { price: 5, unitCost: 2 });
  const { status, stdout } = run(SALES, "--price", "5", "--cost", "2");
  expect(status).toBe(0);
  expect(stdout).toContain(`The order for 2024-02-26 costs ${spend}.`);
  expect(lines).toHaveLength(3);
  for (const { name, order, demand } of lines) {
    expect(stdout).toContain(`${name}: ${order} (demand ${demand.low} to ${demand.high})`);
  }
});

test.each([
  [[SALES], /^Usage/],
  [[SALES, "--price", "three", "--cost", "1"], /^price must be a number/],
])("the example says what to change (%#)", (args, message) => {
  const { status, stderr } = run(...args);
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});
