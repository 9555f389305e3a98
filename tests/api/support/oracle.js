// A slow, plain solver: golden sections over quadrature. Nothing here calls the library.

import { mean, pointsOf, sum, times } from "./quadrature.js";

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The least value of a function with one valley on [low, high], and where it is. */
export function minimise(f, low, high, steps = 60) {
  const probe = (at) => ({ at, value: f(at) });
  let left = probe(high - GOLDEN * (high - low));
  let right = probe(low + GOLDEN * (high - low));
  for (let step = 0; step < steps; step++) {
    if (left.value <= right.value) {
      high = right.at;
      [left, right] = [probe(high - GOLDEN * (high - low)), left];
    } else {
      low = left.at;
      [left, right] = [right, probe(low + GOLDEN * (high - low))];
    }
  }
  return [left, probe(low), probe(high)].reduce((a, b) => (b.value < a.value ? b : a));
}

const entry = (field, j) => (typeof field === "number" ? field : field[j]);

/** f(x, ξ), straight from each cost's definition. */
export function costAt(cost, x, xi) {
  if (cost.type === "custom") return cost.value(x, xi);
  if (cost.type === "piecewise-linear") {
    return Math.max(...cost.pieces.map((piece) => piece.x * x + piece.xi * xi + piece.constant));
  }
  let total = 0;
  for (let j = 0; j < (x.length ?? 1); j++) {
    const [order, demand] = [entry(x, j), entry(xi, j)];
    const leftover = Math.max(0, order - demand);
    if (cost.type === "newsvendor") {
      total += entry(cost.holding, j) * leftover;
      total += entry(cost.backorder, j) * Math.max(0, demand - order);
    } else if (cost.type === "profit") {
      total += entry(cost.unitCost, j) * order - entry(cost.price, j) * Math.min(order, demand);
      total -= entry(cost.salvage ?? 0, j) * leftover;
    } else {
      total -= order * demand;
    }
  }
  return total;
}

/** The demands at which a one-product cost can bend. */
function kinksAt({ pieces }, x) {
  if (!pieces) return [x];
  return pieces
    .flatMap((a, k) =>
      pieces.slice(0, k).map((b) => ((b.x - a.x) * x + b.constant - a.constant) / (a.xi - b.xi)),
    )
    .filter(Number.isFinite);
}

/** A nominal's costs at x, less their mean. */
function ballAt(nominal, cost, x, reach) {
  const { values, logWeights } = pointsOf(nominal, kinksAt(cost, x), reach);
  const costs = values.map((xi) => costAt(cost, x, xi));
  const weights = logWeights.map(Math.exp);
  const likeliest = costs[logWeights.indexOf(logWeights.reduce((a, b) => Math.max(a, b)))];
  const centre = likeliest + sum(costs.map((value, i) => weights[i] * (value - likeliest)));
  const excess = costs.map((value) => value - centre);
  const top = excess.reduce((a, b) => Math.max(a, b));
  const size = excess.reduce((a, b) => Math.max(a, Math.abs(b)), 0);
  const cutOff = nominal.type === "normal" || nominal.type === "poisson";
  const ends = !cutOff
    ? []
    : values[0] === 0
      ? [[-1, -2]]
      : [
          [0, 1],
          [-1, -2],
        ];
  return { centre, excess, weights, logWeights, top, size, ends };
}

/** ln E exp(t · excess), keeping its digits for a t that is tiny or huge. */
function logMoment({ excess, weights, logWeights }, t) {
  let total = 0;
  for (let i = 0; i < excess.length && total < 1e100; i++) {
    const power = t * excess[i];
    total +=
      power < 1 ? weights[i] * Math.expm1(power) : Math.exp(logWeights[i] + power) - weights[i];
  }
  if (total < 1e100) return Math.log1p(total);
  total = 0;
  let shift = -Infinity;
  for (let i = 0; i < excess.length; i++) shift = Math.max(shift, logWeights[i] + t * excess[i]);
  for (let i = 0; i < excess.length; i++) total += Math.exp(logWeights[i] + t * excess[i] - shift);
  return shift + Math.log(total);
}

/** Whether the tilted weights are negligible, and falling, wherever the nominal was cut off. */
function isWideEnough(ball, gamma) {
  const t = gamma === null ? 0 : 1 / Math.max(gamma, 1e-12 * ball.size, 1e-300);
  const logWeight = (i) => ball.logWeights.at(i) + t * ball.excess.at(i);
  const negligible = logMoment(ball, t) - 40;
  return ball.ends.every(([end, next]) => logWeight(end) < Math.min(logWeight(next), negligible));
}

/** The least over one γ of γ·radius + γ·(the balls' mean of ln E exp(f/γ)). */
function dual(balls, radius) {
  const centre = mean(balls.map((ball) => ball.centre));
  const top = mean(balls.map((ball) => ball.top));
  const size = mean(balls.map((ball) => ball.size));
  if (radius === 0 || size === 0) return { value: centre, gamma: radius === 0 ? null : 0 };
  const gammaAt = (u) => size * Math.exp(-u);
  const premium = (u) =>
    gammaAt(u) * (radius + mean(balls.map((ball) => logMoment(ball, 1 / gammaAt(u)))));
  const best = minimise(premium, -30, 45, 54);
  return best.value < top
    ? { value: centre + best.value, gamma: gammaAt(best.at) }
    : { value: centre + top, gamma: 0 };
}

function sharedWorstCase(nominals, { cost, radius }, x) {
  // Start wide enough to hold every kink: the cost may be flat up to it.
  const distance = ({ type, mean, sd, rate }, kink) =>
    type === "normal" ? Math.abs(kink - mean) / sd : Math.abs(kink - rate) / (2 + Math.sqrt(rate));
  const cutOff = nominals.filter(({ type }) => type === "normal" || type === "poisson");
  const distances = cutOff.flatMap((own) => kinksAt(cost, x).map((kink) => distance(own, kink)));
  for (let reach = 16 + Math.ceil(Math.max(0, ...distances)); reach < 700; reach *= 2) {
    const balls = nominals.map((nominal) => ballAt(nominal, cost, x, reach));
    const result = dual(balls, radius);
    if (balls.every((ball) => isWideEnough(ball, result.gamma))) return result;
  }
  throw new RangeError("The worst case lies too far out for the oracle.");
}

/** `{value, gamma}` at x, for a problem in the nominal form. `gamma` is the first nominal's. */
export function worstCase(problem, x) {
  const nominals = [problem.nominal].flat();
  if (problem.sharedGamma) return sharedWorstCase(nominals, problem, x);
  const each = nominals.map((nominal) => sharedWorstCase([nominal], problem, x));
  return { value: mean(each.map(({ value }) => value)), gamma: each[0].gamma };
}

export const worstCost = (problem, x) => worstCase(problem, x).value;

/** One product's `{x, value}` within finite bounds. With a step, every multiple is tried. */
export function optimum(problem, [low, high] = problem.bounds) {
  const { step } = problem;
  if (step === undefined) {
    const { at, value } = minimise((x) => worstCost(problem, x), low, high);
    return { x: at, value };
  }
  const first = Math.ceil(low / step);
  return times(Math.floor(high / step) - first + 1, (k) => (first + k) * step)
    .map((x) => ({ x, value: worstCost(problem, x) }))
    .reduce((a, b) => (b.value < a.value ? b : a));
}

/** The least cost of two products in [0, high]², under any budget, by nested golden sections. */
export function optimumOfTwo(problem, high, steps = 40) {
  const { weights, limit } = problem.budget ?? { weights: [1, 1], limit: Infinity };
  const bestGiven = (first) => {
    const most = Math.min(high, Math.max(0, (limit - weights[0] * first) / weights[1]));
    return minimise((second) => worstCost(problem, [first, second]), 0, most, steps).value;
  };
  return minimise(bestGiven, 0, Math.min(high, limit / weights[0]), steps).value;
}
