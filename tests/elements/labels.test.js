import { expect, test } from "vitest";
import { crosses } from "../../web/lib/elements/parts/geometry.ts";

const box = { left: 0, top: 0, right: 10, bottom: 4 };
const path = (text) => text.split(" ").map((point) => point.split(",").map(Number));

test.each([
  ["a dot inside", "5,2", true],
  ["a dot outside", "5,5", false],
  ["a line through it, with both ends outside", "5,-100 5,100", true],
  ["a line that stops short", "5,-100 5,-1", false],
  ["a diagonal that cuts a corner", "-2,3 3,-2", true],
  ["a diagonal that passes a corner", "-4,3 3,-4", false],
  ["a path around it", "-1,-1 11,-1 11,5 -1,5 -1,-1", false],
])("a label's box and %s", (_, points, touches) => {
  expect(crosses(path(points), box)).toBe(touches);
});
