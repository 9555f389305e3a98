import { hasSales } from "../support/data.js";
import { compareStock, dailySets, mostProfitable } from "../support/stock.js";

const percent = (share) => `${(100 * share).toFixed(1)}%`;
const shelves = ({ stock, service }) =>
  `${stock.toFixed(1)} days of stock, service ${percent(service)}`;

function row(what, plan, rule) {
  const profit = `profit ${(plan.profit / rule.profit).toFixed(3)}×`;
  return {
    what: `${what}, against ${rule.name} at z = ${rule.z}`,
    measured: `${profit}; ${shelves(plan)}; the rule ${shelves(rule)}`,
  };
}

export default async function run() {
  if (!hasSales) {
    return [{ what: "Stock on real sales", measured: "skipped: DRO_BAS_SALES is not set" }];
  }
  const rows = [];
  for (const name of dailySets) {
    const { plan, rules } = await compareStock(name, { shelfLife: 3 });
    rows.push(row(`\`${name}\` with three days' shelf life`, plan, mostProfitable(rules)));
  }
  for (const name of dailySets) {
    const { plan, rules } = await compareStock(name, { cover: 7, shelfLife: null });
    // Nothing is wasted, so more stock always earns more. A fair rival holds no more than the plan.
    const rival = mostProfitable(rules.filter(({ stock }) => stock <= plan.stock));
    rows.push(row(`\`${name}\` with weekly deliveries of goods that keep`, plan, rival));
  }
  return rows;
}
