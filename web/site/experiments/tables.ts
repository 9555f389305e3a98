import type { ExperimentResult, ExperimentRow, SolveTime } from "dro-bas";
import { type Child, html } from "../../kit/dom.ts";
import { fixed, significant } from "../../kit/format.ts";
import { methods } from "../../kit/frontier/methods.ts";
import { duration } from "../../kit/frontier/sentences.ts";
import type { Reported } from "./paper.ts";

/** The first column names the row; the others are numbers. */
function table(name: string, columns: string[], rows: [Child, ...string[]][]): HTMLElement {
  const head = columns.map((column, index) =>
    html("th", { scope: "col", class: index > 0 && "number" }, column),
  );
  const body = rows.map(([title, ...cells]) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, title),
      ...cells.map((cell) => html("td", { class: "number" }, cell)),
    ),
  );
  return html(
    "div",
    { class: "scroll", tabindex: 0, role: "group", "aria-label": name },
    html("table", {}, html("thead", {}, html("tr", {}, ...head)), html("tbody", {}, ...body)),
  );
}

const totalText = ({ samples }: SolveTime | ExperimentRow) => String(samples ?? "–");

export function epsilonTable(result: ExperimentResult, reported?: Reported): HTMLElement {
  const row = (title: Child, ours: number | null, theirs?: number): [Child, ...string[]] => {
    const paper = theirs === undefined ? "not given" : String(theirs);
    return [title, significant(ours), ...(reported ? [paper] : [])];
  };
  const least = html("span", {}, "ε", html("sub", {}, "min"), ", largest over seeds");
  return table(
    "Values of ε",
    ["Quantity", "This run", ...(reported ? ["The paper"] : [])],
    [
      row(least, result.epsilonMin, reported?.epsilonMin),
      row("ε*, mean over seeds", result.epsilonStar.mean, reported?.epsilonStar?.mean),
      row("ε*, sd over seeds", result.epsilonStar.sd, reported?.epsilonStar?.sd),
    ],
  );
}

export function timeTable({ timings }: ExperimentResult, reported?: Reported): HTMLElement {
  const theirs = ({ method, samples }: SolveTime) =>
    reported?.seconds[`${method} ${samples}`]?.map(
      ([mean, sd]) => `${mean.toFixed(2)} s (${sd.toFixed(2)})`,
    ) ?? ["–", "–"];
  const paperColumns = ["first seed", "later seeds"].map(
    (seeds) => `Paper’s ${reported?.table}, ${seeds}`,
  );
  return table(
    "Time for one solve",
    ["Method", "N", "This run", ...(reported ? paperColumns : [])],
    timings.perSolve.map((time) => [
      methods[time.method].name,
      totalText(time),
      // A browser's clock is coarse enough to miss a few quick solves altogether.
      time.meanMs > 0 ? `${duration(time.meanMs)} (${duration(time.sdMs)})` : "–",
      ...(reported ? theirs(time) : []),
    ]),
  );
}

/** What the run's solves add up to at the paper's times, if it gives one for them all. */
export function totalAtPaperTimes({ timings }: ExperimentResult, reported: Reported): string {
  let seconds = 0;
  for (const { method, samples, solves } of timings.perSolve) {
    const later = reported.seconds[`${method} ${samples}`]?.[1][0];
    if (later === undefined) return "";
    seconds += solves * later;
  }
  const [solves, total] = [fixed(timings.solves), duration(seconds * 1000)];
  return `At its later-seed times, these ${solves} solves add up to ${total}.`;
}

export function rowTable(rows: readonly ExperimentRow[]): HTMLElement {
  return table(
    "Every point",
    ["Method", "N", "ε", "Mean", "Its standard error", "Variance", "Its standard error"],
    rows.map((row) => [
      methods[row.method].name,
      totalText(row),
      String(row.epsilon ?? "–"),
      row.mean === null ? "empty set" : significant(row.mean, 5),
      significant(row.meanError),
      significant(row.variance, 5),
      significant(row.varianceError),
    ]),
  );
}
