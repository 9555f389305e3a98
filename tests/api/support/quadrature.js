// Distributions as weighted points, for the oracle. Nothing here calls the library.

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
export const times = (count, make) => Array.from({ length: count }, (_, k) => make(k));

/** Stirling's series, after shifting the argument past 20. */
export function logGamma(z) {
  if (z < 20) return logGamma(z + 1) - Math.log(z);
  const series = (1 / 12 - (1 / 360 - (1 / 1260 - 1 / (1680 * z * z)) / (z * z)) / (z * z)) / z;
  return (z - 0.5) * Math.log(z) - z + 0.5 * Math.log(2 * Math.PI) + series;
}

/** The five-point Gauss–Legendre rule on [−1, 1], as [node, weight]. */
const RULE = [-1, 1]
  .flatMap((side) =>
    [-1, 1].map((root) => [
      (side * Math.sqrt(5 + 2 * root * Math.sqrt(10 / 7))) / 3,
      (322 - 13 * root * Math.sqrt(70)) / 900,
    ]),
  )
  .concat([[0, 128 / 225]])
  .sort(([a], [b]) => a - b);

export function normalised({ values, logWeights }) {
  const top = logWeights.reduce((a, b) => Math.max(a, b));
  const logTotal = top + Math.log(sum(logWeights.map((weight) => Math.exp(weight - top))));
  return { values, logWeights: logWeights.map((weight) => weight - logTotal) };
}

/** Panels end at `edges` and shrink towards each kink, so the integrand is smooth in each. */
function panels(logDensity, edges, kinks, scale) {
  const [low, high] = [edges[0], edges.at(-1)];
  const graded = [low, ...kinks].flatMap((kink) =>
    times(49, (k) => kink + Math.sign(k - 24) * scale * 1.5 ** (2 - Math.abs(k - 24))),
  );
  const ends = [...new Set([...edges, ...graded])]
    .filter((end) => low <= end && end <= high)
    .sort((a, b) => a - b);
  const values = [];
  const logWeights = [];
  for (let k = 1; k < ends.length; k++) {
    const half = (ends[k] - ends[k - 1]) / 2;
    for (const [node, weight] of RULE) {
      const value = ends[k - 1] + half * (1 + node);
      values.push(value);
      logWeights.push(Math.log(half * weight) + logDensity(value));
    }
  }
  return normalised({ values, logWeights });
}

function normalPoints({ mean, sd }, kinks, reach) {
  const edges = times(4 * reach + 1, (k) => mean + (k / 2 - reach) * sd);
  return panels((value) => -0.5 * ((value - mean) / sd) ** 2, edges, kinks, sd);
}

function exponentialPoints({ rate }, kinks) {
  // The worst case's tail can be any number of times longer, so the panels widen geometrically.
  const from = (start) => times(140, (k) => start + (1.2 ** k - 1) / rate);
  const edges = [0, ...kinks.filter((kink) => kink > 0)].flatMap(from);
  const behind = kinks.flatMap((kink) => from(0).map((length) => kink - length));
  const all = [...edges, ...behind.filter((end) => end > 0)].sort((a, b) => a - b);
  return panels((value) => -rate * value, all, kinks, 1 / rate);
}

/** `ratio(k)` is P(k + 1) / P(k). */
export function countPoints(first, last, ratio) {
  const values = times(last - first + 1, (k) => first + k);
  const logWeights = [0];
  for (let k = first; k < last; k++) logWeights.push(logWeights.at(-1) + Math.log(ratio(k)));
  return normalised({ values, logWeights });
}

function poissonPoints({ rate }, reach) {
  const half = reach * (2 + Math.sqrt(rate));
  const first = Math.max(0, Math.floor(rate - half));
  return countPoints(first, Math.ceil(rate + half), (k) => rate / (k + 1));
}

/**
 * `{values, logWeights}` that integrate a cost with these kinks. A normal or a Poisson is cut off
 * about `reach` sd out. A nominal that is already such points stands for itself.
 */
export function pointsOf(nominal, kinks = [], reach = 16) {
  switch (nominal.type) {
    case "normal":
      return normalPoints(nominal, kinks, reach);
    case "exponential":
      return exponentialPoints(nominal, kinks);
    case "poisson":
      return poissonPoints(nominal, reach);
    case "discrete": {
      const weights = nominal.weights ?? nominal.values.map(() => 1);
      return normalised({
        values: nominal.values.filter((_, k) => weights[k] > 0),
        logWeights: weights.filter((weight) => weight > 0).map(Math.log),
      });
    }
    default:
      return normalised(nominal);
  }
}
