import { experiments, load } from "dro-bas";

const dro = await load();
const config = { ...experiments.normal, samples: [25], seeds: 200 };

const { rows } = await dro.runExperiment(config);
console.table(
  rows.filter((row) => row.epsilon === 0.2),
  ["method", "mean", "variance"],
);
