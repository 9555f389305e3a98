import { Program } from "./program.js";

/**
 * A newsvendor on equally weighted draws, as the conic program that the peers solve:
 *
 *     minimise γr + t   subject to   mean(u) ≤ γ,   γ exp((Σⱼ zᵢⱼ − t)/γ) ≤ uᵢ,
 *                                    zᵢⱼ ≥ hⱼ(xⱼ − ξᵢⱼ),   zᵢⱼ ≥ bⱼ(ξᵢⱼ − xⱼ),
 *
 * with the bounds and the budget on x.
 *
 * Demand is counted in `unit`s, and with `summed` the objective is multiplied by the number of
 * draws.
 */
export function conicForm({ nominal, radius, cost, bounds, budget }, { unit = 1, summed } = {}) {
  const draws = nominal.values.map((draw) => [draw].flat().map((demand) => demand / unit));
  const [n, products] = [draws.length, draws[0].length];
  const [holding, backorder] = [[cost.holding].flat(), [cost.backorder].flat()];

  const program = new Program();
  const weight = summed ? n : 1;
  const x = draws[0].map(() => program.variable());
  const [gamma, t] = [program.variable(weight * radius), program.variable(weight)];
  const u = draws.map(() => program.variable());
  const z = draws.map((draw) => draw.map(() => program.variable()));

  program.isNotNegative([0, [gamma, 1], ...u.map((each) => [each, -1 / n])]);
  if (budget) {
    program.isNotNegative([budget.limit / unit, ...budget.weights.map((w, j) => [x[j], -w])]);
  }
  for (let j = 0; j < products; j++) {
    program.isNotNegative([-bounds[0] / unit, [x[j], 1]]);
    program.isNotNegative([bounds[1] / unit, [x[j], -1]]);
    for (const [i, draw] of draws.entries()) {
      program.isNotNegative([holding[j] * draw[j], [z[i][j], 1], [x[j], -holding[j]]]);
      program.isNotNegative([-backorder[j] * draw[j], [z[i][j], 1], [x[j], backorder[j]]]);
    }
  }
  for (const [i, costs] of z.entries()) {
    const exponent = [0, [t, -1], ...costs.map((each) => [each, 1])];
    program.boundsExponential(exponent, [0, [gamma, 1]], [0, [u[i], 1]]);
  }
  return program.finish(unit / weight);
}
