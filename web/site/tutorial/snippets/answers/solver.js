const problem = { posterior, epsilon: 0.5, cost };
const exact = dro.solve(problem).x;
for (const batchSize of [8, 32, 128]) {
  const misses = Array.from({ length: 50 }, (_, seed) => {
    const solver = { type: "sgd", iterations: 200, batchSize };
    return Math.abs(dro.solve({ ...problem, solver, seed }).x - exact);
  });
  console.log(batchSize, dro.summarise(misses).mean.toFixed(2));
}
// → 8 0.11
// → 32 0.05
// → 128 0.02
