// The sets' definitions, and their duals by golden sections. Nothing here calls the library.

import { costAt, minimise } from "./oracle.js";
import { sum } from "./quadrature.js";

const typeOf = (ball = "kl") => ball.type ?? ball;
const meanOf = (masses, term) => sum(masses.map((mass, i) => (mass > 0 ? mass * term(i) : 0)));

export function massesOf({ values, weights = values.map(() => 1) }) {
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/** The expected cost under weighted points, with a portfolio's CVaR. */
export function expectedCost(cost, x, points) {
  const masses = massesOf(points);
  const costs = points.values.map((xi) => costAt(cost, x, xi));
  const { riskAversion = 0, tail = 0.05 } = cost;
  let left = tail;
  let inTail = 0;
  for (const i of [...costs.keys()].sort((a, b) => costs[b] - costs[a])) {
    inTail += Math.min(left, masses[i]) * costs[i];
    left -= Math.min(left, masses[i]);
  }
  return meanOf(masses, (i) => costs[i]) + (riskAversion * inTail) / tail;
}

/** On a line, the cheapest transport pairs the points off in order. */
function distanceOnALine(from, to, order) {
  const [a, b] = [from, to].map((points) =>
    massesOf(points)
      .map((mass, i) => ({ mass, at: points.values[i] }))
      .sort((p, q) => p.at - q.at),
  );
  let effort = 0;
  while (a.length > 0 && b.length > 0) {
    // A speck of mass far out keeps its digits if the outermost points go first.
    const end = a[0].mass * b[0].mass < a.at(-1).mass * b.at(-1).mass ? 0 : -1;
    const [p, q] = [a.at(end), b.at(end)];
    const mass = Math.min(p.mass, q.mass);
    // Anything less is what rounding left over.
    if (mass > 1e-15) effort += mass * Math.abs(p.at - q.at) ** order;
    for (const list of [a, b]) {
      list.at(end).mass -= mass;
      if (list.at(end).mass === 0) list.splice(end, 1);
    }
  }
  return effort ** (1 / order);
}

/** The least radius at which the ball about the nominal holds `worst`. */
export function radiusOf({ nominal, ball }, worst) {
  const [p, q] = [massesOf(nominal), worst.weights];
  return {
    kl: () => meanOf(q, (i) => Math.log(q[i] / p[i])),
    "chi-squared": () => meanOf(p, (i) => (q[i] / p[i] - 1) ** 2),
    "total-variation": () => sum(p.map((mass, i) => Math.abs(q[i] - mass))) / 2,
    cvar: () => Math.max(...q.map((mass, i) => (mass > 0 ? mass / p[i] : 0))) - 1,
    wasserstein: () => distanceOnALine(nominal, worst, ball.order ?? 2),
  }[typeOf(ball)]();
}

/** The worst mean of these costs in a ball that reweights them. */
function reweightedDual(type, p, costs, r) {
  const held = costs.filter((_, i) => p[i] > 0);
  const [least, most] = [Math.min(...held), Math.max(...held)];
  const above = (eta, power) => meanOf(p, (i) => Math.max(0, costs[i] - eta) ** power);
  const lowest = (dual, low = least) => minimise(dual, low, most, 70).value;
  if (r === 0 || least === most) return meanOf(p, (i) => costs[i]);
  if (type === "cvar") return lowest((eta) => eta + (1 + r) * above(eta, 1));
  if (type === "total-variation") {
    const moved = Math.min(r, 1);
    return moved * most + lowest((eta) => (1 - moved) * eta + above(eta, 1));
  }
  if (type === "chi-squared") {
    const low = least - (most - least) / Math.sqrt(r);
    return lowest((eta) => eta + Math.sqrt((1 + r) * above(eta, 2)), low);
  }
  const atLog = (log) => {
    const gamma = (most - least) * Math.exp(log);
    return most + gamma * (r + Math.log(meanOf(p, (i) => Math.exp((costs[i] - most) / gamma))));
  };
  return minimise(atLog, -30, 8).value;
}

function piecesOf(cost) {
  if (cost.pieces) return cost.pieces;
  const piece = (x, xi) => ({ x, xi, constant: 0 });
  if (cost.type === "newsvendor") {
    return [piece(cost.holding, -cost.holding), piece(-cost.backorder, cost.backorder)];
  }
  const { price, unitCost, salvage = 0 } = cost;
  return [piece(unitCost - salvage, salvage - price), piece(unitCost - price, 0)];
}

function transportDual({ nominal, ball, radius, cost }, x) {
  const p = massesOf(nominal);
  const held = nominal.values.filter((_, i) => p[i] > 0);
  const { order = 2, support = [Math.min(0, ...held), null] } = ball;
  const [low, high] = [support[0] ?? -Infinity, support[1] ?? Infinity];
  const slopes = piecesOf(cost).map(({ xi }) => xi);
  const gain = (xi, price) => {
    const stops = order === 1 ? [low, xi, high] : slopes.map((a) => xi + a / (2 * price));
    const reachable = stops.map((to) => Math.min(high, Math.max(low, to))).filter(Number.isFinite);
    return Math.max(
      ...reachable.map((to) => costAt(cost, x, to) - price * Math.abs(to - xi) ** order),
    );
  };
  const dual = (price) =>
    price * radius ** order + meanOf(p, (i) => gain(nominal.values[i], price));
  const steepest = Math.max(...slopes.map(Math.abs));
  if (order === 2) return minimise((log) => dual(Math.exp(log)), -40, 20, 70).value;
  const outwards = slopes.filter((a) => !Number.isFinite(a > 0 ? high : low)).map(Math.abs);
  return minimise(dual, Math.max(0, ...outwards), steepest, 70).value;
}

/** No distribution in the ball costs more than this at x. */
export function dualBound(problem, x) {
  const { nominal, ball, radius, cost } = problem;
  const { riskAversion = 0, tail = 0.05 } = cost;
  if (typeOf(ball) === "wasserstein") {
    if (cost.type !== "portfolio") return transportDual(problem, x);
    const size = ball.norm === 2 ? Math.hypot(...x) : Math.max(...x.map(Math.abs));
    return expectedCost(cost, x, nominal) + radius * (1 + riskAversion / tail) * size;
  }
  const costs = nominal.values.map((xi) => costAt(cost, x, xi));
  const worstMean = (each) => reweightedDual(typeOf(ball), massesOf(nominal), each, radius);
  if (riskAversion === 0) return worstMean(costs);
  const atThreshold = (tau) =>
    worstMean(costs.map((loss) => loss + riskAversion * (tau + Math.max(0, loss - tau) / tail)));
  return minimise(atThreshold, Math.min(...costs), Math.max(...costs)).value;
}
