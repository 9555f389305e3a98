import { type Child, html } from "../../../kit/dom.ts";
import { significant } from "../../../kit/format.ts";
import type { Analysis } from "../planning/detail.ts";
import { type Order, orderProblem, type Rule } from "../planning/order.ts";
import { explainModel } from "../words/models.ts";
import { counted, exact, money, noun, orderText } from "../words/phrases.ts";
import { remarksOn } from "../words/remarks.ts";
import type { ProductReport } from "../worker/protocol.ts";
import { backtestReport } from "./backtest-view.ts";
import { demandChart, historyChart, profitChart } from "./charts.ts";
import { headline, hint, notice } from "./controls.ts";

const SIDE_BY_SIDE = 640;
const GAP = 24;

/** A longer list of past sales is left to the chart. */
const MOST_LISTED = 26;

const terms = (className: string, entries: [string, string][]) =>
  html(
    "dl",
    { class: className },
    ...entries.map(([term, text]) => html("div", {}, html("dt", {}, term), html("dd", {}, text))),
  );

export function productOutcome({ line, period }: ProductReport): Child[] {
  const { outcome, rule } = line;
  return [
    outcome &&
      terms("figures", [
        ["Order", orderText(outcome.quantity, rule.packSize)],
        ["Expected profit", money(outcome.expectedProfit)],
        ["Worst plausible", money(outcome.worstProfit)],
      ]),
    outcome?.quantity === 0 &&
      html(
        "p",
        {},
        "At these prices and this caution, even the smallest order is not worth the risk.",
      ),
    ...remarksOn(line, period).map((remark) => notice(headline(remark))),
  ];
}

function orderCharts(analysis: Analysis, width: number): HTMLElement {
  const each = width < SIDE_BY_SIDE ? width : Math.floor((width - GAP) / 2);
  // With two figures and much caution, the worst case can lie wholly below zero.
  const demand = analysis.demand.length > 0 && demandChart(analysis, each);
  return html("div", { class: "charts" }, demand, profitChart(analysis, each));
}

export function productEvidence(report: ProductReport, width: number): Child[] {
  const { history, evidence, analysis, period, backtest } = report;
  const { sales } = evidence;
  const figures = sales.length <= MOST_LISTED ? ` (${sales.map(exact).join("; ")})` : "";
  const source = `The sales of ${counted(sales.length, noun(period))}${figures}`;
  return [
    history.some(({ sold }) => sold !== null) &&
      historyChart(history, analysis?.order.quantity, width),
    analysis && hint(`${source} are ${explainModel(analysis.order.forecast.model, period)}.`),
    analysis && orderCharts(analysis, width),
    backtest && html("h3", {}, "Would it have helped?"),
    ...(backtest ? backtestReport(backtest, "This product’s backtest") : []),
  ];
}

/** The calls that give the same order, to run against the package. */
function script(sales: number[], { forecast }: Order, rule: Rule): string {
  const { posterior } = forecast;
  const source = (value: unknown) => {
    if (value === posterior) return "posterior";
    if (value === posterior.nominal) return "posterior.nominal";
    if (value === forecast.nominal) return '{ type: "discrete", values: sales }';
    return JSON.stringify(value)
      .replace(/"(\w+)":/g, " $1: ")
      .replace(/}$/, " }");
  };
  const fit = `const posterior = dro.fit(sales, { family: "${posterior.family}" });`;
  const fields = Object.entries(orderProblem(forecast, rule));
  return [
    `const sales = [${sales.join(", ")}];`,
    ...(forecast.model.family === "empirical" ? [] : [fit]),
    "dro.solve({",
    ...fields.map(([key, value]) => `  ${key}: ${source(value)},`),
    "});",
  ].join("\n");
}

export function productMathematics({ analysis, evidence, line }: ProductReport): Child[] {
  if (!analysis) return [hint("This product has no order to explain.")];
  const { forecast, solution } = analysis.order;
  const { posterior, model } = forecast;
  const parameters = (values: object) =>
    Object.entries(values)
      .filter(([key]) => key !== "type" && key !== "weights")
      .map(([key, value]) => `${key} ${significant(Number(value), 4)}`)
      .join(", ");
  const centre: [string, string][] =
    model.family === "empirical"
      ? [["Nominal", "the sales themselves, with the radius of a normal fit"]]
      : [
          ["Posterior", parameters(posterior.params)],
          ["Nominal", `${posterior.nominal.type}: ${parameters(posterior.nominal)}`],
          ["Smallest tolerance ε", significant(posterior.epsilonMin, 4)],
        ];
  return [
    terms("workings", [
      ...centre,
      ["KL radius", significant(solution.radius, 4)],
      ["Multiplier γ", solution.gamma === null ? "∞" : significant(Number(solution.gamma), 4)],
    ]),
    html("pre", {}, script(evidence.sales, analysis.order, line.rule)),
  ];
}
