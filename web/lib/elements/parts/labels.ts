import { svg } from "../../../kit/dom.ts";
import { colours } from "./colours.ts";
import { type Box, boxAround, clamp, crosses, nearestPoint, overlap } from "./geometry.ts";
import type { Point } from "./scales.ts";
import { textWidth } from "./text-width.ts";

/** Words written on a chart, beside the thing that they name. */
export interface Label {
  text: string;
  at: Point;
  /** Where it goes if there is room. `"on"` is for a shaded area, which it may cover. */
  side: keyof typeof SIDES;
  colour?: string;
}

/** Where labels may go, in pixels. */
export interface Space {
  frame: Box;
  /** Lines and dots that a label should leave in view. */
  obstacles: Point[][];
  fontFamily: string;
}

const SIDES = {
  on: [0, 0],
  above: [0, -1],
  below: [0, 1],
  left: [-1, 0],
  right: [1, 0],
  "above-left": [-1, -1],
  "above-right": [1, -1],
  "below-left": [-1, 1],
  "below-right": [1, 1],
} as const;

const HEIGHT = 16;
const AIR = 2;
const DOT_REACH = 4;
/** From the thing named. Past the second, a line leads back to it. */
const GAPS = [7, 12, 24, 38, 56];
/** How many pixels further a label would rather go than cover a line, or turn by one side. */
const COSTS = { covering: 70, turning: 7 };

/** Every place for a label inside the frame, with how far it strays from the wanted one. */
function places({ at: [x, y], side }: Label, width: number, frame: Box) {
  const wanted = SIDES[side];
  const sides = Object.values(SIDES).filter((each) => each === wanted || each !== SIDES.on);
  return GAPS.flatMap((gap) =>
    sides.map(([across, down]) => {
      const reach = across && down ? 0.7 * gap : gap;
      const left = clamp(
        x - width / 2 + across * (width / 2 + reach),
        frame.left,
        frame.right - width,
      );
      const top = clamp(
        y - HEIGHT / 2 + down * (HEIGHT / 2 + reach),
        frame.top,
        frame.bottom - HEIGHT,
      );
      const turn = Math.abs(across - wanted[0]) + Math.abs(down - wanted[1]);
      const box = { left, top, right: left + width, bottom: top + HEIGHT };
      return { box, stray: gap + COSTS.turning * turn };
    }),
  );
}

/** Counting what a place covers is the slow part, so the search ends once no place can win. */
function clearest(options: ReturnType<typeof places>, obstacles: Point[][]): Box | undefined {
  let best: { box: Box; cost: number } | undefined;
  for (const { box, stray } of options.toSorted((a, b) => a.stray - b.stray)) {
    if (best && stray >= best.cost) break;
    const cost = stray + COSTS.covering * obstacles.filter((path) => crosses(path, box)).length;
    if (!best || cost < best.cost) best = { box, cost };
  }
  return best?.box;
}

function leader({ at, colour = colours.text }: Label, box: Box): SVGElement[] {
  const [x, y] = nearestPoint(box, at);
  if (Math.hypot(x - at[0], y - at[1]) <= 14) return [];
  return [svg("line", { class: "leader", x1: at[0], y1: at[1], x2: x, y2: y, stroke: colour })];
}

/** Sets each label, whose `at` is in pixels, in the nearest clear place. Earlier ones choose first. */
export function placeLabels(labels: readonly Label[], space: Space): SVGElement[] {
  const taken = labels
    .filter(({ side }) => side !== "on")
    .map(({ at }) => boxAround(at, DOT_REACH));
  return labels.flatMap((label) => {
    const { text, colour = colours.text } = label;
    const free = places(
      label,
      textWidth(text, `600 13px ${space.fontFamily}`) + 2 * AIR,
      space.frame,
    ).filter(({ box }) => !taken.some((other) => overlap(box, other)));
    const box = clearest(free, space.obstacles);
    if (!box) return [];
    taken.push(box);
    const position = { x: box.left + AIR, y: box.bottom - 4 };
    const kind = label.side === "on" ? "label on" : "label";
    return [...leader(label, box), svg("text", { class: kind, ...position, fill: colour }, text)];
  });
}
