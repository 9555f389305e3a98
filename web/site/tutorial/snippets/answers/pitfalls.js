const outcome = (epsilon) => {
  const { x, value } = dro.solve({ posterior, epsilon, cost });
  const delivered = dro.evaluate({ nominal: truth, radius: 0, cost }, x).value;
  return { epsilon, promised: value, delivered };
};
const rows = Array.from({ length: 30 }, (_, n) => outcome((6 + n) / 100));
const kept = rows.find((row) => row.promised >= row.delivered);
console.log("kept from", kept.epsilon); // → kept from 0.13
console.log(dro.epsilonStar(posterior, truth).toFixed(2)); // → 0.16
plot(rows);
