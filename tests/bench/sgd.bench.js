import assert from "node:assert/strict";
import { timeBesidePass } from "./support/pass-time.js";
import { paperProblem } from "./support/problems.js";
import { formatRatio, formatTime } from "./support/timing.js";

export default async function run({ dro }) {
  const problem = { ...paperProblem, solver: "sgd" };
  const { x, draws } = dro.solve(problem);
  const excess = dro.evaluate(paperProblem, x).value / dro.solve(paperProblem).value - 1;
  assert(excess < 1e-3, `The order from "sgd" costs ${excess} more than the best, relatively.`);

  const { ms, passMs } = await timeBesidePass(() => dro.solve(problem), 900);
  const [element, draw] = [passMs / 900, ms / draws];
  return [
    { what: "One SIMD pass of exponentials, for each element", measured: formatTime(element) },
    {
      what: '`solver: "sgd"` for each draw, against that element',
      measured: `${formatTime(draw)}: ${formatRatio(draw / element)} the time`,
    },
  ];
}
