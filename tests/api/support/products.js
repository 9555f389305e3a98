// Seeded problems with several products, and a solver for normals that one factor ties together.

import { minimise } from "./oracle.js";
import { sum, times } from "./quadrature.js";

/** Draws from a linear congruential stream. */
export function randomStream(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) >>> 0;
  const uniform = (low = 0, high = 1) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return low + ((high - low) * (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0)) / 2 ** 32;
  };
  return { uniform, pick: (...choices) => choices[Math.floor(uniform(0, choices.length))] };
}

/** A normal in which products i and j have the correlation loadings[i] × loadings[j]. */
export const factorNormal = ({ mean, sd, loadings }) => ({
  type: "multivariate-normal",
  mean,
  covariance: sd.map((a, i) => sd.map((b, j) => a * b * (i === j ? 1 : loadings[i] * loadings[j]))),
});

/** Demands, costs and prices that differ from one product to the next. */
export function randomShop({ uniform }, products, loading = () => 0) {
  const each = (low, high) => times(products, () => uniform(low, high));
  const mean = each(20, 80);
  const shop = { mean, sd: mean.map((m) => m * uniform(0.1, 0.3)), loadings: mean.map(loading) };
  const weights = each(50, 450).map((cents) => Math.round(cents) / 100);
  return {
    ...shop,
    nominal: factorNormal(shop),
    cost: { type: "newsvendor", holding: each(1, 4), backorder: each(4, 10) },
    budgetFor: (share) => ({ weights, limit: share * sum(mean.map((m, j) => m * weights[j])) }),
  };
}

/** ln Φ(z), by a series near 0 and by Laplace's continued fraction in the tails. */
function logPhi(z) {
  const logDensity = -0.5 * z * z - 0.5 * Math.log(2 * Math.PI);
  if (Math.abs(z) < 3) {
    let total = 0;
    for (let k = 1, term = z; k < 80; k += 2, term *= (z * z) / k) total += term;
    return Math.log(0.5 + Math.exp(logDensity) * total);
  }
  let fraction = Math.abs(z);
  for (let k = 40; k > 0; k--) fraction = Math.abs(z) + k / fraction;
  const logTail = logDensity - Math.log(fraction);
  return z < 0 ? logTail : Math.log1p(-Math.exp(logTail));
}

function logSum(terms) {
  const top = Math.max(...terms);
  return top + Math.log(sum(terms.map((term) => Math.exp(term - top))));
}

/** ln E exp(t f) for one product's newsvendor cost on a normal, with t in `h` and `b`. */
function logMoment(excess, sd, h, b) {
  if (sd === 0) return Math.max(h * excess, -b * excess);
  return logSum([
    h * excess + (h * sd) ** 2 / 2 + logPhi(excess / sd + h * sd),
    -b * excess + (b * sd) ** 2 / 2 + logPhi(-excess / sd + b * sd),
  ]);
}

/**
 * The worst newsvendor cost of x on a `factorNormal`, at a radius above 0. Given the factor the
 * products are independent, so E exp(f / γ) is one integral of a product of closed forms.
 */
export function factorWorstCost({ mean, sd, loadings, cost }, radius, x) {
  const factors = loadings.some(Boolean) ? times(121, (k) => (k - 60) / 5) : [0];
  const logMass = logSum(factors.map((z) => (-z * z) / 2));
  const dual = (u) => {
    const t = Math.exp(-u);
    const own = (z, j) =>
      logMoment(
        x[j] - mean[j] - sd[j] * loadings[j] * z,
        sd[j] * Math.sqrt(1 - loadings[j] ** 2),
        t * cost.holding[j],
        t * cost.backorder[j],
      );
    const terms = factors.map((z) => sum(x.map((_, j) => own(z, j))) - (z * z) / 2);
    return (radius + logSum(terms) - logMass) / t;
  };
  return minimise(dual, 0, 12, factors.length > 1 ? 18 : 45).value;
}

/** Whole sales of a shop's products, which rise and fall together or against each other. */
export function randomSales(dro, random, { products, days, seed }) {
  const shop = randomShop(random, products, () => random.uniform(-0.3, 0.9));
  const rows = dro.sample(shop.nominal, days, { seed });
  const values = rows.map((row) => row.map((demand) => Math.max(0, Math.round(demand))));
  return { ...shop, nominal: { type: "discrete", values } };
}

/** Packs of mixed sizes, and a budget for between half and all of the mean demand. */
export function packProblem(dro, size) {
  const random = randomStream(size.seed);
  const { nominal, cost, budgetFor } = randomSales(dro, random, size);
  const step = times(size.products, () => random.pick(1, 4, 6, 12, 24));
  const { weights, limit } = budgetFor(random.uniform(0.5, 1));
  // Half a cent, so that no order spends the budget to within rounding.
  return { nominal, cost, step, budget: { weights, limit: Math.round(limit) + 0.005 } };
}

/** Every order in packs that the budget allows, up to a pack beyond `most` of each product. */
export function allowedOrders({ step, budget }, most) {
  const spend = (x) => sum(x.map((order, j) => order * budget.weights[j]));
  return step.reduce(
    (orders, size, j) =>
      orders
        .flatMap((x) => times(Math.ceil(most[j] / size) + 1, (packs) => [...x, packs * size]))
        .filter((x) => spend(x) <= budget.limit),
    [[]],
  );
}
