const { rows } = await dro.runExperiment({ ...config, samples: [25, 900], epsilons: [0.2] });
for (const { samples, method, mean } of rows) console.log(samples, method, mean.toFixed(1));
// → 25 bas 38.3
// → 25 bdro 38.8
// → 900 bas 37.8
// → 900 bdro 37.9
