const epsilon = [0.06, 0.1, 0.2, 0.5, 1, 2];
const orders = (holding, backorder) => {
  const problem = { posterior, cost: { ...cost, holding, backorder } };
  return dro.sweep(problem, epsilon).map(({ x }) => x);
};
const [rising, level, falling] = [orders(3, 8), orders(3, 3), orders(8, 3)];
console.log(level[0].toFixed(2), level.at(-1).toFixed(2)); // → 48.15 48.15
plot({ epsilon, "3 and 8": rising, "3 and 3": level, "8 and 3": falling });
