import { load } from "dro-bas";
import { describe, expect, test, vi } from "vitest";
import { placeLabels } from "../../../web/kit/frontier/labels.ts";
import { panelsOf } from "../../../web/kit/frontier/panels.ts";
import { notesOn, verdicts } from "../../../web/kit/frontier/sentences.ts";
import { throttle } from "../../../web/kit/throttle.ts";

const row = (method, epsilon, mean, variance, samples = 25) => {
  return { method, samples, epsilon, mean, variance, meanError: 0.1, varianceError: 0.1 };
};
const dro = await load();

describe("panels", () => {
  test("there is one for each N, and a method without samples is in them all", () => {
    const rows = [
      row("bas", 1, 1, 1),
      row("bas", 1, 1, 1, "exact"),
      row("empirical", 1, 1, 1, null),
    ];
    const summary = panelsOf(rows).map(({ title, curves }) => [title, curves.length]);
    expect(summary).toEqual([
      ["N = 25", 2],
      ["Exact expectations", 2],
    ]);
    expect(panelsOf(rows.slice(2))).toHaveLength(1);
  });

  test("a curve runs along rising ε and leaves out empty sets, which the note names", () => {
    const rows = [row("bas", 2, 5, 5), row("bas", 0.01, null, null), row("bas", 1, 4, 4)];
    expect(panelsOf(rows)[0].curves[0].points.map((point) => point.epsilon)).toEqual([1, 2]);
    expect(notesOn({ rows, epsilonMin: 0.04688 })).toEqual([
      expect.stringMatching(/No DRO-BAS point at ε ≤ 0.01.*0.0469/),
    ]);
    expect(notesOn({ rows: rows.slice(2) })).toEqual([]);
  });

  test("an ε that is listed twice is one point", () => {
    const rows = [row("bas", 1, 4, 4), row("bas", 2, 5, 5), row("bas", 1, 4, 4)];
    expect(panelsOf(rows)[0].curves[0].points).toHaveLength(2);
  });

  test("the solver's warnings share one note", () => {
    expect(notesOn({ rows: [], warnings: ["One.", "Two."] })).toEqual(["One. Two."]);
  });
});

describe("the verdict", () => {
  test("counts a point only when one rival point is clearly lower on both", () => {
    const bas = [row("bas", 1, 1, 9), row("bas", 2, 9, 1)];
    const [both, eachOnOne, tied, better] = [
      row("bdro", 1, 2, 10),
      row("bdro", 2, 5, 5),
      row("bdro", 3, 1, 10),
      row("bdro", 4, 8, 0),
    ];
    expect(verdicts(dro, panelsOf([...bas, both, eachOnOne, tied, better])[0])).toEqual([
      {
        claim: "DRO-BAS beats 1 of 4 BDRO points",
        rest: ", with 1 too close to call. BDRO beats 1 of 2.",
      },
    ]);
  });

  test("says so when nothing can be called", () => {
    const [panel] = panelsOf([row("bas", 1, 1, 1), row("bdro", 1, 1.1, 1.1)]);
    expect(verdicts(dro, panel)[0].claim).toBe("DRO-BAS and BDRO are too close to call");
  });

  test("is left out when DRO-BAS has no point", () => {
    expect(verdicts(dro, panelsOf([row("bas", 0, null, null), row("bdro", 0, 1, 1)])[0])).toEqual(
      [],
    );
  });
});

test("labels of ε stay in the frame and off the curve, and crowded points share one", () => {
  const points = [row("bas", 0.1, 50, 5), row("bas", 0.2, 50, 8), row("bas", 3, 50, 195)];
  const frame = { left: 0, right: 200, top: 0, bottom: 100 };
  const locate = ({ variance, mean }) => ({ x: variance, y: mean });
  const labels = placeLabels([{ method: "bas", points }], locate, { ...frame, left: -25 });
  expect(labels.map((label) => label.text)).toEqual(["ε = 0.1", "3"]);
  for (const { x, y } of labels) {
    expect(Math.abs(y - 50)).toBeGreaterThan(8);
    expect(x).toBeGreaterThan(0);
    expect(x).toBeLessThan(200);
  }
});

test("a throttled action runs at once, and once more for a burst of later calls", () => {
  vi.useFakeTimers();
  const action = vi.fn();
  const ask = throttle(action, 100);
  for (let call = 0; call < 5; call++) ask();
  expect(action).toHaveBeenCalledTimes(1);
  vi.runAllTimers();
  expect(action).toHaveBeenCalledTimes(2);
  vi.useRealTimers();
});
