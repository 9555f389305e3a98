import { formatTime, medianTime } from "./support/timing.js";

const models = [
  { family: "normal" },
  { family: "normal-known-sd", sd: 6 },
  { family: "exponential" },
  { family: "poisson" },
];
const cost = { type: "newsvendor", holding: 3, backorder: 8 };

export default async function run({ dro }) {
  const rows = [];
  for (const model of models) {
    const times = [];
    for (const size of [5, 20, 1000]) {
      const posterior = dro.fit(dro.sample({ type: "poisson", rate: 25 }, size), model);
      // A new level each time, so that nothing remembered from the last call can help.
      let calls = 0;
      const solve = () =>
        dro.solve({ posterior, cost, epsilon: { confidence: 0.9 + 1e-9 * calls++ } });
      times.push(await medianTime(solve, { runs: 5 }));
    }
    const slowest = Math.max(...times);
    rows.push({
      what: `\`solve\` with \`{confidence}\`, \`${model.family}\`, the slowest of 5, 20 and 1,000 periods`,
      measured: formatTime(slowest),
    });
  }
  return rows;
}
