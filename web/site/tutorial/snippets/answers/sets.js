const worstCost = (ball, radius) =>
  dro.evaluate({ nominal, ball, radius, cost }, 61).value;
const radius = Array.from({ length: 81 }, (_, n) => n / 4);
const kl = radius.map((r) => worstCost("kl", r));
const wasserstein = radius.map((r) => worstCost("wasserstein", r));
console.log(kl.at(-1).toFixed(1), wasserstein.at(-1).toFixed(1));
// → 78.0 128.9
plot({ radius, kl, wasserstein });
