const truth = { type: "normal", mean: 50, sd: 10 };
const days = [5, 10, 20, 40, 80];
const epsilonMin = days.map(
  (n) => dro.fit(dro.sample(truth, n), { family: "normal" }).epsilonMin,
);
console.log(epsilonMin.map((value) => value.toFixed(3)).join(" "));
// → 0.235 0.108 0.052 0.025 0.013
plot({ days, epsilonMin });
