const needed = Array.from({ length: 1000 }, (_, seed) => {
  const theirs = dro.fit(dro.sample(truth, 20, { seed }), { family: "normal" });
  return dro.epsilonStar(theirs, truth);
});
const holding = (epsilon) => needed.filter((star) => star <= epsilon).length;
console.log(holding(0.1), holding(0.2)); // → 582 931
const epsilon = [0.05, 0.075, 0.1, 0.125, 0.15, 0.2, 0.25, 0.3, 0.4];
plot({ epsilon, "sets that hold the truth": epsilon.map(holding) });
