import { hasSales } from "../support/data.js";
import { scoreSalesSets } from "../support/sales.js";

const ratio = (value) => `${value.toFixed(3)}×`;
const percent = (share) => `${Math.round(100 * share)}%`;

function setRow({ name, rule, ruleAgrees, cost, sd, early, held }) {
  if (!ruleAgrees) throw new Error(`The best simple rule on ${name} has the wrong cost.`);
  return {
    what: `\`${name}\`, against ${rule.name} (cost ${rule.mean.toPrecision(5)})`,
    measured: `cost ${ratio(cost)}, sd ${ratio(sd)}, early ${ratio(early)}, held ${percent(held)}`,
  };
}

const ratioRow = (what, value) => ({ what, measured: ratio(value) });

export default async function run() {
  if (!hasSales) {
    return [{ what: "Orders on real sales", measured: "skipped: DRO_BAS_SALES is not set" }];
  }
  const { sets, cost, worst, sd, early, held, leastHeld } = await scoreSalesSets();
  return [
    ...sets.map(setRow),
    ratioRow("Cost over the best simple rule's, geometric mean", cost),
    ratioRow("The worst set", worst),
    ratioRow("The sd of cost, over that rule's", sd),
    ratioRow("Cost early in a history", early),
    {
      what: "Products that earn their stated worst case on average",
      measured: `${percent(held)}, and at least ${percent(leastHeld)} in every set`,
    },
  ];
}
