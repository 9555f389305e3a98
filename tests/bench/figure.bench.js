import { experiments } from "dro-bas";
import { browserPeer } from "./peers/compare.js";
import { sampledProblems } from "./support/problems.js";
import { formatRatio, formatTime, medianTimes, solveTimes } from "./support/timing.js";

export default async function run({ dro }) {
  const problems = sampledProblems(dro, 900);
  const scs = await browserPeer(dro, problems);
  const [solveMs] = await solveTimes(dro, [problems]);
  const runs = [
    experiments.normal,
    { ...experiments.normal, methods: ["bas"] },
    { ...experiments.normal, methods: ["bdro"] },
    experiments.fiveProducts,
  ].map((config) => () => dro.runExperiment(config, { workers: 0 }));
  const { solves } = (await runs[0]()).timings;
  const [figureMs, basMs, bdroMs, fiveMs] = await medianTimes(runs, { runs: 7 });
  return [
    {
      what: "`solve` on 900 draws, against scs-solver",
      measured: `${formatTime(solveMs)}; scs-solver ${formatTime(scs.ms)}: ${formatRatio(scs.ms / solveMs)}`,
    },
    {
      what: `All of Figure 2 (${solves.toLocaleString("en")} solves), against that one scs-solver solve`,
      measured: `${formatTime(figureMs)}: ${formatRatio(figureMs / scs.ms)} the time`,
    },
    {
      what: 'Its `"bdro"` half, against its `"bas"` half',
      measured: `${formatTime(bdroMs)}: ${formatRatio(bdroMs / basMs)} the time`,
    },
    {
      what: "The `fiveProducts` preset, against Figure 2",
      measured: `${formatTime(fiveMs)}: ${formatRatio(fiveMs / figureMs)} the time`,
    },
  ];
}
