// The gamma and negative binomial laws and their predictives as weighted points, for the oracle.
// Nothing here calls the library.

import { countPoints, normalised, times } from "./quadrature.js";

/**
 * A density of ln(demand) between `low` and `high`, which are logs too. On either side of the kink
 * it is the trapezoid rule in u, where the distance from the kink is ln(1 + e^u).
 */
function logScalePoints(logDensity, kink, low, high, width) {
  const centre = kink > 0 ? Math.log(kink) : low;
  const points = [-1, 1].flatMap((side) => {
    const reach = (side < 0 ? centre - low : high - centre) / width;
    return times(Math.max(0, Math.ceil(4 * (reach + 30))), (k) => {
      const u = k / 4 - 30;
      const distance = Math.max(u, 0) + Math.log1p(Math.exp(-Math.abs(u)));
      const y = centre + side * width * distance;
      return [Math.exp(y), logDensity(y) + u - distance];
    });
  });
  return normalised({ values: points.map(([v]) => v), logWeights: points.map(([, w]) => w) });
}

/** The worst case's tail may be up to e^`beyond` times as long as the nominal's. */
export function gammaPoints({ shape, rate }, kink, beyond = 12) {
  const middle = Math.log(shape / rate);
  const width = Math.min(0.5, 1 / Math.sqrt(shape)) / 2;
  const [down, up] =
    shape > 1000 ? [60 * width, 60 * width] : [3 + 40 / shape, beyond + 1 / shape ** 0.25];
  const logDensity = (y) => shape * (y - middle - Math.expm1(y - middle));
  return logScalePoints(logDensity, kink, middle - down, middle + up, width);
}

export function negativeBinomialPoints({ size, mean }, last) {
  return countPoints(0, last, (k) => ((k + size) / (k + 1)) * (mean / (size + mean)));
}

export function predictivePoints({ family, params: { alpha, beta }, nominal }, kink) {
  const { shape, size } = nominal;
  if (family === "negative-binomial") {
    const ratio = (k) => ((k + size) / (k + 1)) * ((k + alpha) / (k + size + alpha + beta));
    return countPoints(0, 20000, ratio);
  }
  const middle = Math.log((shape * beta) / alpha);
  const logDensity = (y) => shape * y - (shape + alpha) * Math.log1p(Math.exp(y) / beta);
  const [low, high] = [middle - 3 - 40 / shape, middle + 5 + 40 / (alpha - 1)];
  return logScalePoints(logDensity, kink, low, high, 0.1);
}
