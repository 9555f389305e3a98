// Turns a file of sales into the next order. See docs/plan.md.

import { readFile } from "node:fs/promises";
import { parseArgs } from "node:util";
import { readDemand } from "dro-bas/data";
import { plan } from "dro-bas/plan";

const USAGE = "node examples/order/run.js FILE --price 3 --cost 1";

const round = (amount) => Number(amount.toFixed(2));

async function main() {
  const { values, positionals } = parseArgs({
    options: { price: { type: "string" }, cost: { type: "string" } },
    allowPositionals: true,
  });
  if (positionals.length !== 1 || !values.price || !values.cost) throw new Error(`Usage: ${USAGE}`);

  const sales = await readDemand(await readFile(positionals[0]));
  const { date, lines, spend, notes } = await plan(sales, {
    price: Number(values.price),
    unitCost: Number(values.cost),
  });

  for (const note of sales.notes) console.log(note);
  for (const { message } of notes) console.log(message);
  console.log(`The order for ${date ?? "the next period"} costs ${round(spend)}.`);
  for (const { name, order, demand, notes } of lines) {
    const range = demand && `${round(demand.low)} to ${round(demand.high)}`;
    console.log(`${name}: ${order === null ? "no order" : `${round(order)} (demand ${range})`}`);
    for (const { message } of notes) console.log(`  ${message}`);
  }
}

await main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
