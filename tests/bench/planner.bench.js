import { readFile } from "node:fs/promises";
import { readDemand } from "dro-bas/data";
import { backtest, plan } from "dro-bas/plan";
import { fromRoot } from "../../scripts/paths.js";
import { PRICES } from "../plan/support.js";
import { runCommand } from "../support/command.js";
import { dataPath, hasData, hasSales } from "../support/data.js";
import { readSalesSet } from "../support/sales.js";
import { sampledProblems } from "./support/problems.js";
import { simulatedShop } from "./support/shop.js";
import { formatNumber, formatRatio, formatTime, medianTimes, solveAll } from "./support/timing.js";

/** Between them: drivers, prices, fractions, slow sellers and fast ones. */
const REAL_SETS = ["yaz", "fresh", "carparts"];

const countOrders = ({ products }) =>
  products.flatMap(({ orders }) => orders).filter((order) => order !== null).length;

async function timeOrder(dro, name, sales) {
  const replay = () => backtest(sales, PRICES);
  const problems = sampledProblems(dro, 900);
  const [replayMs, solvesMs] = await medianTimes([replay, solveAll(dro, problems)], { runs: 5 });
  const ms = replayMs / countOrders(await replay());
  return {
    what: `\`backtest\` of ${name}, for one product and period`,
    measured: `${formatTime(ms)}: ${formatNumber(ms / (solvesMs / problems.length))} solves on 900 draws`,
  };
}

/** Products × days: a shop, one with four times the products, and one with four times the days. */
const sizesFrom = (products, days) => [
  [products, days],
  [4 * products, days],
  [products, 4 * days],
];

const growth = ([base, wider, longer], format) =>
  `${format(base)}; ${formatRatio(wider / base)} for 4× the products, ${formatRatio(longer / base)} for 4× the days`;

async function timeGrowth() {
  const shops = sizesFrom(20, 200).map((size) => simulatedShop(...size));
  const replays = shops.map((sales) => () => backtest(sales, PRICES));
  return {
    what: "`backtest` of 20 products over 200 days",
    measured: growth(await medianTimes(replays, { runs: 3 }), formatTime),
  };
}

async function memoryGrowth() {
  const script = fromRoot("tests/bench/support/plan-memory.js");
  const bytes = [];
  for (const size of sizesFrom(1000, 50)) {
    bytes.push(Number(await runCommand(process.execPath, [script, ...size.map(String)])));
  }
  return {
    what: "Peak memory of `plan` for 1,000 products over 50 days",
    measured: growth(bytes, (own) => `${formatNumber(own / 1e6)} MB`),
  };
}

/** Timed once, as someone who drops the file meets it. */
async function timeCarParts() {
  const bytes = await readFile(dataPath("carparts.csv"));
  const start = performance.now();
  const sales = await readDemand(bytes);
  const { lines } = await plan(sales, PRICES);
  const planned = performance.now() - start;
  const { failed } = await backtest(sales, PRICES);
  const total = performance.now() - start;
  if (failed.length > 0 || lines.some(({ order }) => order === null)) {
    throw new Error("Some car parts have no order.");
  }
  return {
    what: "2,674 car parts read, planned, and backtested over 51 months",
    measured: `${formatTime(total)}, with the plan ready after ${formatTime(planned)}`,
  };
}

export default async function run({ dro }) {
  // First, while this process is small: on Linux a child's peak starts at its parent's size.
  const memory = await memoryGrowth();
  const rows = [await timeOrder(dro, "a simulated shop", simulatedShop(20, 365))];
  for (const name of hasSales ? REAL_SETS : []) {
    rows.push(await timeOrder(dro, `\`${name}\``, readSalesSet(name)));
  }
  if (!hasSales) rows.push({ what: "Real sales", measured: "skipped: DRO_BAS_SALES is not set" });
  const carParts = hasData
    ? await timeCarParts()
    : { what: "Car parts", measured: "skipped: DRO_BAS_DATA is not set" };
  return [...rows, await timeGrowth(), memory, carParts];
}
