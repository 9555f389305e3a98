import { experiments } from "dro-bas";
import { nativePeer } from "./peers/compare.js";
import { timeBesidePass } from "./support/pass-time.js";
import { paperProblem, sampledProblems } from "./support/problems.js";
import {
  formatNumber,
  formatRatio,
  formatTime,
  median,
  solveAll,
  solveTimes,
} from "./support/timing.js";

const ROUNDS = 9;

/** The two take turns, so that a change in the machine's load falls on both. */
async function race(dro, problems, size) {
  const peer = await nativePeer(dro, problems);
  const ours = [];
  const theirs = [];
  const passes = [];
  for (let round = 0; round < ROUNDS; round++) {
    theirs.push(await peer.timeAgain());
    const { ms, passMs } = await timeBesidePass(solveAll(dro, problems), size, { runs: 5 });
    ours.push(ms / problems.length);
    passes.push(ms / problems.length / passMs);
  }
  const [ms, peerMs] = [median(ours), median(theirs)];
  return { name: peer.name, ms, peerMs, ratio: peerMs / ms, inPasses: median(passes) };
}

export default async function run({ dro }) {
  const rows = [];
  const passes = [];
  for (const size of [25, 100, 900]) {
    const problems = sampledProblems(dro, size);
    const { name, ms, peerMs, ratio, inPasses } = await race(dro, problems, size);
    rows.push({
      what: `\`solve\` on ${size} draws, against the faster native peer`,
      measured: `${formatTime(ms)} (the time of ${formatNumber(inPasses)} passes); ${name} ${formatTime(peerMs)}: ${formatRatio(ratio)}`,
    });
    const sweeps = problems.flatMap((problem) => dro.sweep(problem, experiments.normal.epsilons));
    passes.push(median(sweeps.map(({ iterations }) => iterations)));
  }

  const [normalMs, fewMs, drawingMs] = await solveTimes(dro, [
    [paperProblem],
    sampledProblems(dro, 25),
    [{ ...paperProblem, samples: 900 }],
  ]);
  return [
    ...rows,
    {
      what: "Passes over 25, 100 and 900 draws for one solve within a sweep",
      measured: passes.join(", "),
    },
    {
      what: "`solve` on a normal nominal, against 25 draws",
      measured: `${formatTime(normalMs)}: ${formatRatio(normalMs / fewMs)} the time`,
    },
    { what: "`solve` with `samples: 900`, drawing included", measured: formatTime(drawingMs) },
  ];
}
