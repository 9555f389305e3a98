import type { Dro, ExperimentRow } from "dro-bas";
import { type AttributeValues, svg } from "../../kit/dom.ts";
import { drawChart, drawSwatch } from "../../kit/frontier/chart.ts";
import { methods } from "../../kit/frontier/methods.ts";
import { distinct, type Panel, panelsOf } from "../../kit/frontier/panels.ts";
import { notesOn, seedCount, verdicts } from "../../kit/frontier/sentences.ts";
import { grouped, moved, svgFile } from "../../kit/svg-file.ts";
import { describe } from "./describe.ts";
import { writeLink } from "./link.ts";
import type { Run } from "./run.ts";

/** In pixels. Text is not measured: a name in the legend gets `character` for each of its own. */
const SIZE = { chartWidth: 290, chartHeight: 280, gap: 16, line: 17, character: 8 };
const COLUMNS = 3;
const NOTE_LENGTH = 150;
const MUTED = { fill: "var(--dro-muted)" };

/** Lines of as many whole words as fit in `length` characters. */
const wrapped = (text: string, length: number): string[] =>
  text.match(new RegExp(`\\S.{0,${length - 1}}(?=\\s|$)|\\S{${length}}`, "g")) ?? [];

const words = (text: string, x: number, y: number, style: AttributeValues = {}) =>
  svg("text", { x, y, ...style }, text);

function legend(rows: readonly ExperimentRow[], width: number) {
  let [x, y] = [0, 0];
  const entries = distinct(rows.map((row) => row.method)).map((method) => {
    const { name } = methods[method];
    const label = words(name, 32, 11.5, { "font-size": 13, "font-weight": "bold" });
    const length = 52 + name.length * SIZE.character;
    if (x + length > width) [x, y] = [0, y + SIZE.line];
    x += length;
    return moved(x - length, y, grouped(drawSwatch(method)), label);
  });
  return { entries, height: y + SIZE.line };
}

function panelGroups(
  dro: Dro,
  panels: Panel[],
  width: number,
): { groups: Element[]; height: number } {
  const { chartHeight, gap, line } = SIZE;
  const columns = Math.min(COLUMNS, panels.length);
  const cellWidth = (width + gap) / columns;
  const chartWidth = Math.min(cellWidth - gap, 2 * SIZE.chartWidth);
  const lineLength = Math.floor(chartWidth / 6);
  const captions = panels.map((panel) =>
    verdicts(dro, panel).flatMap(({ claim, rest }) => wrapped(claim + rest, lineLength)),
  );
  const verdictLines = Math.max(...captions.map((lines) => lines.length));
  const rowHeight = line + chartHeight + verdictLines * line + 2 * gap;
  const groups = panels.map((panel, index) => {
    const { drawing, frame } = drawChart(panel, chartWidth, chartHeight);
    const middle = (frame.left + frame.right) / 2;
    const centred = { "text-anchor": "middle" };
    return moved(
      (index % columns) * cellWidth + (cellWidth - gap - chartWidth) / 2,
      Math.floor(index / columns) * rowHeight,
      words(panel.title, middle, 12, { ...centred, "font-size": 14, "font-weight": "bold" }),
      moved(0, line, grouped(drawing)),
      ...(captions[index] ?? []).map((text, at) =>
        words(text, middle, chartHeight + (at + 2.3) * line, centred),
      ),
    );
  });
  return { groups, height: Math.ceil(panels.length / columns) * rowHeight };
}

/** The figure as a file that stands alone. */
export function figureSvg(dro: Dro, { settings, rows, seeds, result }: Run): string {
  const { chartWidth, gap, line } = SIZE;
  const inner = COLUMNS * (chartWidth + gap) - gap;
  const { groups, height: panelsHeight } = panelGroups(dro, panelsOf(rows), inner);
  const notes = [
    `${describe(settings)} Averaged over ${seedCount(seeds)}. Numbers beside points are ε, and bars are one standard error.`,
    "Lower and further left is better: one point beats another when its mean and its variance are both lower, by two standard errors of the difference. Each panel has its own axes.",
    ...notesOn(result ?? { rows }),
  ].flatMap((note) => wrapped(note, NOTE_LENGTH));
  const key = legend(rows, inner);
  const top = 2 * gap + key.height;
  const [width, height] = [inner + 2 * gap, top + panelsHeight + notes.length * line + gap / 2];
  const title = "Out-of-sample mean cost against variance";
  const description = `Made with dro-bas. Settings: #${writeLink(settings)}`;
  return svgFile({ title, description, width, height }, [
    moved(gap, gap, ...key.entries),
    moved(gap, top, ...groups),
    ...notes.map((note, at) => words(note, gap, top + panelsHeight + at * line + 6, MUTED)),
  ]);
}
