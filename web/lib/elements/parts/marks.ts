import { areaY, dot, line, type Markish, ruleX } from "@observablehq/plot";
import { colours } from "./colours.ts";
import type { Point } from "./scales.ts";

export function curve(path: Point[], colour: string, dashed = false): Markish {
  const stroke = dashed ? { strokeWidth: 1.5, strokeDasharray: "4 4" } : { strokeWidth: 2 };
  return line(path, { stroke: colour, clip: true, ...stroke });
}

/** A density: its curve, shaded beneath. */
export function hill(path: Point[], colour: string): Markish {
  const shade = { x: "0", y: "1", fill: colour, fillOpacity: 0.14, clip: true };
  return [areaY(path, shade), curve(path, colour)];
}

/** A curve through a few points of a function that has no corners. */
export function smoothCurve(path: Point[], colour: string): Markish {
  return line(path, { stroke: colour, strokeWidth: 2, curve: "monotone-x", clip: true });
}

export function spot(at: Point, colour: string): Markish {
  return dot([at], { r: 5.5, fill: colour, stroke: colours.background, strokeWidth: 1.5 });
}

export function ring(at: Point, colour: string): Markish {
  return dot([at], { r: 4.5, fill: colours.background, stroke: colour, strokeWidth: 1.5 });
}

export function upright(x: number, colour: string = colours.text): Markish {
  return ruleX([x], { stroke: colour, strokeWidth: 1.5 });
}

/** The knob that shows that an upright line can be dragged. */
export function grip(x: number): Markish {
  const arrows = {
    draw(path: CanvasPath) {
      for (const side of [-1, 1]) {
        path.moveTo(2 * side, -4);
        path.lineTo(7 * side, 0);
        path.lineTo(2 * side, 4);
        path.closePath();
      }
    },
  };
  const place = { x: (value: number) => value, frameAnchor: "top", dy: -10 } as const;
  return [
    dot([x], { ...place, r: 11, fill: colours.text }),
    dot([x], { ...place, symbol: arrows, fill: colours.background }),
  ];
}
