const gaps = Array.from({ length: 1000 }, (_, seed) => {
  const values = dro.sample(truth, 20, { seed });
  const nominal = { type: "discrete", values };
  const { x, value } = dro.solve({ nominal, radius: 0, cost });
  return dro.evaluate({ nominal: truth, radius: 0, cost }, x).value - value;
});
console.log(gaps.filter((gap) => gap > 0).length, "broken"); // → 687 broken
console.log("gap", dro.summarise(gaps).mean.toFixed(1)); // → gap 3.2
