import assert from "node:assert/strict";
import { packProblem } from "../api/support/products.js";
import { loadHighs, packPrograms, solveWithHighs } from "./peers/highs.js";
import { formatRatio, formatTime, median, solveTimes } from "./support/timing.js";

const SEEDS = [0, 1, 2, 3, 4];
const DAYS = 100;
const MAX_MS = 60_000;

/** The time of the formulation that suits HiGHS better. The second gets as long as the first took. */
function highsTime(highs, problem, value) {
  let fastest = MAX_MS;
  for (const [name, program] of Object.entries(packPrograms(problem))) {
    const run = solveWithHighs(highs, program, fastest);
    if (run.ms >= fastest) continue;
    assert(Math.abs(run.value / value - 1) < 2e-6, `With ${name}: ${run.value}, not ${value}.`);
    fastest = run.ms;
  }
  assert(fastest < MAX_MS, "HiGHS did not finish.");
  return fastest;
}

export default async function run({ dro }) {
  const highs = await loadHighs();
  const shops = (products, radius) =>
    SEEDS.map((seed) => ({ ...packProblem(dro, { seed, products, days: DAYS }), radius }));
  const rows = [];
  for (const products of [20, 200]) {
    const problems = shops(products, 0);
    const solutions = problems.map((problem) => dro.solve(problem));
    assert(solutions.every(({ status }) => status === "optimal"));
    const timeAll = () => problems.map((own, k) => highsTime(highs, own, solutions[k].value));
    // Once unmeasured, so that V8 has optimised it.
    if (rows.length === 0) timeAll();
    const peerMs = median(timeAll());
    const [ms] = await solveTimes(dro, [problems], { runs: 9 });
    rows.push({
      what: `${products} products in packs under a budget, at radius 0, against HiGHS`,
      measured: `${formatTime(ms)}; HiGHS ${formatTime(peerMs)}: ${formatRatio(peerMs / ms)}`,
    });
  }
  const guarded = shops(200, 1);
  const gaps = guarded.map((problem) => dro.solve(problem)).map(({ gap, value }) => gap / value);
  const [ms] = await solveTimes(dro, [guarded], { runs: 3 });
  rows.push({
    what: "The same 200 products at radius 1",
    measured: `${formatTime(ms)}, with a gap of at most ${Math.max(...gaps).toExponential(0)} of the cost`,
  });
  return rows;
}
