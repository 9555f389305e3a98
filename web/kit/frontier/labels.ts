import type { Curve, Point } from "./panels.ts";

export interface Spot {
  x: number;
  y: number;
}

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface Label extends Spot {
  point: Point;
  text: string;
}

/** In pixels. Text is not measured, so that a detached drawing is labelled like a shown one. */
const CHARACTER = { width: 6, height: 11 };
const GAP_TO_POINT = 6;
const CLEARANCE = 4;
const SPACING_ON_A_CURVE = 34;
const MOST_ON_A_CURVE = 5;

/** Left, below, right, above, then the corners. */
const DIRECTIONS = [
  [-1, 0],
  [0, 1],
  [1, 0],
  [0, -1],
  [-1, 1],
  [1, -1],
  [1, 1],
  [-1, -1],
] as const;

export const distance = (a: Spot, b: Spot) => Math.hypot(a.x - b.x, a.y - b.y);

/** Spots along a curve, close enough together that no label fits between two of them. */
function trace(spots: Spot[]): Spot[] {
  return spots.flatMap((to, index) => {
    const from = spots[index - 1] ?? to;
    const steps = Math.ceil(distance(from, to) / CHARACTER.width) + 1;
    return Array.from({ length: steps }, (_, step) => ({
      x: to.x + ((from.x - to.x) * step) / steps,
      y: to.y + ((from.y - to.y) * step) / steps,
    }));
  });
}

function overlap(a: Box, b: Box): boolean {
  return (
    a.left < b.right + CLEARANCE &&
    b.left < a.right + CLEARANCE &&
    a.top < b.bottom + CLEARANCE &&
    b.top < a.bottom + CLEARANCE
  );
}

function inside(box: Box, frame: Box): boolean {
  return (
    box.left >= frame.left &&
    box.right <= frame.right &&
    box.top >= frame.top &&
    box.bottom <= frame.bottom
  );
}

function around({ x, y }: Spot, halfWidth = 0, halfHeight = 0): Box {
  return { left: x - halfWidth, right: x + halfWidth, top: y - halfHeight, bottom: y + halfHeight };
}

/** A curve's two ends, then its round values of ε: 0.1, 0.2, 0.5, 1, 2 and so on. */
function candidates({ points }: Curve): Point[] {
  const round = points.filter((point) => /^[125]e/.test(point.epsilon?.toExponential() ?? ""));
  return [...points.slice(0, 1), ...points.slice(-1), ...round].filter(
    (point) => point.epsilon !== null,
  );
}

/** Centres for the labels of ε that fit in `frame`, clear of every curve and of each other. */
export function placeLabels(curves: Curve[], locate: (point: Point) => Spot, frame: Box): Label[] {
  const taken = curves.flatMap(({ points }) => trace(points.map(locate))).map((at) => around(at));
  // The first label says what they all are.
  let prefix = "ε = ";
  return curves.flatMap((curve) => {
    const labels: Label[] = [];
    for (const point of candidates(curve)) {
      if (labels.length === MOST_ON_A_CURVE) break;
      const spot = locate(point);
      if (labels.some((other) => distance(locate(other.point), spot) < SPACING_ON_A_CURVE))
        continue;
      const text = `${prefix}${point.epsilon}`;
      const halfWidth = (text.length * CHARACTER.width) / 2;
      const halfHeight = CHARACTER.height / 2;
      const centre = DIRECTIONS.map(([dx, dy]) => ({
        x: spot.x + dx * (halfWidth + GAP_TO_POINT / Math.hypot(dx, dy)),
        y: spot.y + dy * (halfHeight + GAP_TO_POINT / Math.hypot(dx, dy)),
      })).find((at) => {
        const box = around(at, halfWidth, halfHeight);
        return inside(box, frame) && !taken.some((other) => overlap(box, other));
      });
      if (!centre) continue;
      taken.push(around(centre, halfWidth, halfHeight));
      prefix = "";
      labels.push({ ...centre, point, text });
    }
    return labels;
  });
}
