import assert from "node:assert/strict";
import { nativePeer } from "./peers/compare.js";
import { budgetProblem, onDraws } from "./support/problems.js";
import { formatRatio, formatTime, medianTime } from "./support/timing.js";

export default async function run({ dro }) {
  const problem = onDraws(dro, budgetProblem(50), 1000);
  const { weights, limit } = problem.budget;
  const spent = dro.solve(problem).x.reduce((sum, x, i) => sum + x * weights[i], 0);
  assert(
    Math.abs(spent / limit - 1) < 1e-6,
    `The budget must bind: ${spent} of ${limit} is spent.`,
  );

  const peer = await nativePeer(dro, [problem]);
  const ms = await medianTime(() => dro.solve(problem));
  return [
    {
      what: "50 products on 1,000 draws with a binding budget, against the faster native peer",
      measured: `${formatTime(ms)}; ${peer.name} ${formatTime(peer.ms)}: ${formatRatio(peer.ms / ms)}`,
    },
  ];
}
