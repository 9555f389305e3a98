import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fromRoot } from "../../../scripts/paths.js";
import { runStep } from "../../../scripts/run.js";
import { costAt } from "../../api/support/oracle.js";
import { mean, sum, times } from "../../api/support/quadrature.js";

const VERSION = "1.15.4";
/** The gap is the one that `"optimal"` promises. */
const OPTIONS = { output_flag: false, mip_rel_gap: 1e-6 };

export function loadHighs() {
  const folder = fromRoot(`build/bench/highs-${VERSION}`);
  const path = `${folder}/node_modules/highs`;
  if (!existsSync(path)) runStep("npm", ["install", "--prefix", folder, `highs@${VERSION}`]);
  return createRequire(import.meta.url)(path)();
}

/** A product's mean cost with no packs, and the runs of further packs that each change it alike. */
function shelfOf({ nominal, cost, step, budget }, j) {
  const own = { type: "newsvendor", holding: cost.holding[j], backorder: cost.backorder[j] };
  const demands = nominal.values.map((row) => row[j]);
  const costs = times(Math.ceil(Math.max(...demands) / step[j]) + 1, (packs) =>
    mean(demands.map((demand) => costAt(own, packs * step[j], demand))),
  );
  const runs = [];
  for (let k = 1; costs[k] < costs[k - 1]; k++) {
    const change = costs[k] - costs[k - 1];
    if (Math.abs(change - runs.at(-1)?.change) < 1e-10) runs.at(-1).packs++;
    else runs.push({ name: `r${j}_${k}`, change, packs: 1 });
  }
  return { name: `n${j}`, empty: costs[0], runs, price: budget.weights[j] * step[j] };
}

const terms = (list, factor) =>
  list.map((own) => `${factor(own) < 0 ? "" : "+"}${factor(own)} ${own.name}`).join("\n");

/** Two mixed-integer programs for a newsvendor in packs at radius 0. Either may be the faster. */
export function packPrograms(problem) {
  const shelves = problem.step.map((_, j) => shelfOf(problem, j));
  const runs = shelves.flatMap(({ runs, price }) => runs.map((run) => ({ ...run, price })));
  const program = (counted, rows) =>
    [
      `Minimize ${terms(runs, (run) => run.change)} + ${sum(shelves.map((own) => own.empty))}`,
      `Subject To\n${terms(counted, (own) => own.price)} <= ${problem.budget.limit}`,
      ...rows,
      "Bounds",
      ...runs.map(({ name, packs }) => `${name} <= ${packs}`),
      "Generals",
      ...counted.map(({ name }) => name),
      "End",
    ].join("\n");
  return {
    "an integer for each run of packs": program(runs, []),
    "an integer for each product": program(
      shelves,
      shelves.map(({ name, runs }) => `${terms(runs, () => 1)} - ${name} = 0`),
    ),
  };
}

/** The time is that of the solve alone, without reading the program. */
export const solveWithHighs = (highs, data, limitMs) =>
  highs.withModel({ format: "lp", data }, (model) => {
    model.options.set({ ...OPTIONS, time_limit: limitMs / 1000 });
    const start = performance.now();
    model.run();
    return { ms: performance.now() - start, value: model.getObjectiveValue() };
  });
