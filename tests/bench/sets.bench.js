import { clarabelPeer } from "./peers/compare.js";
import { correlatedNormal, onDraws, sampledProblems } from "./support/problems.js";
import { formatRatio, formatTime, median, solveTimes } from "./support/timing.js";

const SIZES = [100, 900];
const ROUNDS = 3;
const ASSETS = 30;

const each = (value) => Array.from({ length: ASSETS }, (_, i) => value(i));
const market = correlatedNormal(
  each((i) => 0.002 + 0.001 * (i % 11)),
  each((i) => 0.03 + 0.008 * (i % 7)),
);
const meanCvar = { type: "portfolio", riskAversion: 10, tail: 0.2 };

const reweighting = {
  "χ²": { ball: "chi-squared", radius: 0.45 },
  "total variation": { ball: "total-variation", radius: 0.1 },
  CVaR: { ball: "cvar", radius: 0.45 },
};
const orders = {
  ...reweighting,
  "Wasserstein, order 1": { ball: { type: "wasserstein", order: 1 }, radius: 2 },
  "Wasserstein, order 2": { ball: { type: "wasserstein", order: 2 }, radius: 2 },
};
const portfolios = {
  KL: { ball: "kl", radius: 0.1 },
  ...reweighting,
  "Wasserstein, norm 1": { ball: { type: "wasserstein", norm: 1 }, radius: 0.002 },
  "Wasserstein, norm 2": { ball: { type: "wasserstein", norm: 2 }, radius: 0.002 },
};

/** The two take turns, so that a change in the machine's load falls on both. */
async function race(dro, problems) {
  const peer = await clarabelPeer(dro, problems);
  const [ours, theirs] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    theirs.push(round === 0 ? peer.ms : await peer.timeAgain());
    ours.push(...(await solveTimes(dro, [problems], { runs: 5 })));
  }
  return `${formatTime(median(ours))}, ${formatRatio(median(theirs) / median(ours))}`;
}

export default async function run({ dro }) {
  const rows = [];
  async function addRows(subject, sets, problemsOf) {
    for (const [name, set] of Object.entries(sets)) {
      const cells = [];
      for (const size of SIZES) {
        cells.push(
          await race(
            dro,
            problemsOf(size).map((problem) => ({ ...problem, ...set })),
          ),
        );
      }
      const what = `${subject} under ${name}, on ${SIZES.join(" and ")} draws, against Clarabel`;
      rows.push({ what, measured: cells.join("; ") });
    }
  }
  await addRows("One product", orders, (size) => sampledProblems(dro, size));
  await addRows(`Mean-CVaR of ${ASSETS} assets`, portfolios, (size) =>
    [0, 1, 2].map((seed) =>
      onDraws(dro, { nominal: market, cost: meanCvar, bounds: [0, 1] }, size, seed),
    ),
  );
  return rows;
}
