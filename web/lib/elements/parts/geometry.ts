import type { Point } from "./scales.ts";

/** In pixels. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(value, high));

export function boxAround([x, y]: Point, reach: number): Box {
  return { left: x - reach, top: y - reach, right: x + reach, bottom: y + reach };
}

export function overlap(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

export function nearestPoint(box: Box, [x, y]: Point): Point {
  return [clamp(x, box.left, box.right), clamp(y, box.top, box.bottom)];
}

/** Whether a line through these points touches the box. A path of one point is a dot. */
export function crosses(path: readonly Point[], box: Box): boolean {
  return path.some((end, index) => {
    const start = index > 0 ? (path[index - 1] as Point) : end;
    const [x0, y0, x1, y1] = [start[0], start[1], end[0], end[1]];
    if (Math.max(x0, x1) < box.left || Math.min(x0, x1) > box.right) return false;
    if (Math.max(y0, y1) < box.top || Math.min(y0, y1) > box.bottom) return false;
    // What is left to separate the two is the segment's normal.
    const [across, down] = [x1 - x0, y1 - y0];
    const [halfWidth, halfHeight] = [(box.right - box.left) / 2, (box.bottom - box.top) / 2];
    const offset = down * (box.left + halfWidth - x0) - across * (box.top + halfHeight - y0);
    return Math.abs(offset) <= Math.abs(down) * halfWidth + Math.abs(across) * halfHeight;
  });
}
