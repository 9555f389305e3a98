const both = { ...config, samples: [25, 900], epsilons: [0.2] };
const { rows } = await dro.runExperiment(both);
for (const row of rows) console.log(row.samples, row.method, row.mean.toFixed(1));
// → 25 bas 38.3
// → 25 bdro 38.8
// → 900 bas 37.8
// → 900 bdro 37.9
