import { fromRoot } from "../../scripts/paths.js";
import { runCommand } from "../support/command.js";
import { sampledProblems } from "./support/problems.js";
import { formatNumber, formatRatio, formatTime, solveTimes } from "./support/timing.js";

export default async function run({ dro }) {
  // First, while this process is small: on Linux a child's peak starts at its parent's size.
  const script = fromRoot("tests/bench/support/peak-memory.js");
  const bytes = Number(await runCommand(process.execPath, [script, "1e6"])) / 1e6;
  const lists = [1e5, 1e6].map((size) => sampledProblems(dro, size, 3));
  const [small, large] = await solveTimes(dro, lists, { runs: 11 });
  return [
    {
      what: "`solve` on 10⁶ draws, against 10⁵",
      measured: `${formatTime(large)}; ${formatTime(small)}: ${formatRatio(large / small)} the time`,
    },
    {
      what: "Peak memory of that solve, for each draw",
      measured: `${formatNumber(bytes)} bytes`,
    },
  ];
}
