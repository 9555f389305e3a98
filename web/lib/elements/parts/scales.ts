import { bisectCenter, nice, range, ticks } from "d3-array";

export type Domain = [low: number, high: number];

/** Round ends that hold all the values, with `padding` of their spread to spare on each side. */
export function domainOf(values: readonly number[], padding = 0): Domain {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const spare = high > low ? padding * (high - low) : Math.abs(high) / 2 || 1;
  const [from, to] = nice(low - spare, high + spare, 20) as Domain;
  return [low >= 0 ? Math.max(0, from) : from, to];
}

/** The domain itself, unless `value` lies outside it. */
export function widened(domain: Domain, value: number): Domain {
  return value < domain[0] || value > domain[1] ? domainOf([...domain, value]) : domain;
}

/** `count` evenly spaced points, with both ends. */
export function grid([low, high]: Domain, count: number): number[] {
  return range(count).map((index) => low + ((high - low) * index) / (count - 1));
}

/** Round values for a slider or a drag to rest on. */
export function evenStops([low, high]: Domain, count = 100): number[] {
  return ticks(low, high, count);
}

/** The stops, and these values too, so that a reader can land on them. */
export function withStops(stops: readonly number[], ...values: number[]): number[] {
  const isApart = (stop: number) => values.every((value) => Math.abs(stop - value) > 1e-9 * stop);
  return [...stops.filter(isApart), ...values].sort((a, b) => a - b);
}

const LADDER = [1, 1.1, 1.2, 1.3, 1.5, 1.7, 2, 2.2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9];

/** Round values in nearly equal ratios, for a quantity that spans decades. */
export function ratioStops([low, high]: Domain): number[] {
  return range(Math.floor(Math.log10(low)), Math.floor(Math.log10(high)) + 1)
    .flatMap((power) => LADDER.map((rung) => Number(`${rung}e${power}`)))
    .filter((stop) => stop >= low && stop <= high);
}

/** The stops are in order. */
export function nearestIndex(stops: readonly number[], value: number): number {
  return bisectCenter(stops, value);
}

export function nearest(stops: readonly number[], value: number): number {
  return stops[nearestIndex(stops, value)] ?? value;
}

export type Point = [x: number, y: number];

export function points(xs: readonly number[], ys: readonly number[]): Point[] {
  return xs.map((x, index) => [x, ys[index] as number]);
}

/** The line at `x` from the bottom of a chart to its top. */
export function vertical(x: number, [low, high]: Domain): Point[] {
  return [
    [x, low],
    [x, high],
  ];
}

export function peak(curve: readonly Point[]): Point {
  return curve.reduce((best, point) => (point[1] > best[1] ? point : best));
}

/** The first point on the way down from the peak, to the left or right, at `share` of its height. */
export function flank(curve: readonly Point[], side: "left" | "right", share = 0.6): Point {
  const top = peak(curve);
  const outward = side === "right" ? curve : curve.toReversed();
  return outward.slice(outward.indexOf(top)).find(([, y]) => y <= share * top[1]) ?? top;
}
