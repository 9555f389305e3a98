const outcome = (epsilon) => {
  const { x, value } = dro.solve({ posterior, epsilon, cost });
  const delivered = dro.evaluate({ nominal: truth, radius: 0, cost }, x).value;
  return { epsilon, promised: value, delivered };
};
const rows = [0.06, 0.07, 0.08, 0.09, 0.1, 0.15, 0.2, 0.3, 0.5].map(outcome);
console.log(rows.find((row) => row.promised >= row.delivered).epsilon); // → 0.15
plot(rows);
