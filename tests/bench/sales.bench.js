import { backtest } from "dro-bas/plan";
import { hasSales } from "../support/data.js";
import { readSalesSet, salesSets, scoreSalesSets } from "../support/sales.js";
import { sampledProblems } from "./support/problems.js";
import { formatNumber, formatTime, medianTimes, solveAll } from "./support/timing.js";

/** Between them: many products, promotions, drivers, fractions, slow sellers and fast ones. */
const TIMED_SETS = ["ddop_bakery", "fresh", "carparts"];

const ratio = (value) => `${value.toFixed(3)}×`;
const percent = (share) => `${Math.round(100 * share)}%`;

/** One product and period of a backtest, in solves on 900 draws. */
async function timeRow(dro, name) {
  const sales = readSalesSet(name);
  const replay = () => backtest(sales, { price: 1, unitCost: 0.3 });
  const { products } = await replay();
  const orders = products.flatMap(({ orders }) => orders).filter((order) => order !== null).length;
  const problems = sampledProblems(dro, 900);
  const [replayMs, solvesMs] = await medianTimes([replay, solveAll(dro, problems)], { runs: 5 });
  const [ms, solveMs] = [replayMs / orders, solvesMs / problems.length];
  return {
    what: `Time for one product and period of \`${name}\``,
    measured: `${formatTime(ms)}: ${formatNumber(ms / solveMs)} solves on 900 draws`,
  };
}

function setRow({ name, rule, cost, early, held }) {
  const { ruleCost } = salesSets[name];
  const check = Math.abs(rule.mean / ruleCost - 1) < 1e-4 ? "" : `, NOT the expected ${ruleCost}`;
  return {
    what: `\`${name}\`, against ${rule.name} (cost ${rule.mean.toPrecision(5)}${check})`,
    measured: `cost ${ratio(cost)}, early ${ratio(early)}, worst case held for ${percent(held)}`,
  };
}

export default async function run({ dro }) {
  if (!hasSales) {
    return [{ what: "Orders on real sales", measured: "skipped: DRO_BAS_SALES is not set" }];
  }
  const score = await scoreSalesSets();
  const rows = [
    ...score.sets.map(setRow),
    { what: "Cost over the best simple rule's, geometric mean", measured: ratio(score.cost) },
    { what: "The worst set", measured: ratio(score.worst) },
    { what: "The sd of cost, over that rule's", measured: ratio(score.sd) },
    { what: "Cost early in a history", measured: ratio(score.early) },
    {
      what: "Products that earn their stated worst case on average",
      measured: `${percent(score.held)}, and at least ${percent(score.leastHeld)} in every set`,
    },
  ];
  for (const name of TIMED_SETS) rows.push(await timeRow(dro, name));
  return rows;
}
