const gaps = Array.from({ length: 1000 }, (_, seed) => {
  const values = dro.sample(truth, 20, { seed });
  const { x, value } = dro.solve({ nominal: { type: "discrete", values }, radius: 0, cost });
  return dro.evaluate({ nominal: truth, radius: 0, cost }, x).value - value;
});
console.log(gaps.filter((gap) => gap > 0).length, "broken"); // → 687 broken
console.log(dro.summarise(gaps).mean.toFixed(1), "on average"); // → 3.2 on average
