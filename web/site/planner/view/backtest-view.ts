import { type Child, html } from "../../../kit/dom.ts";
import { fixed } from "../../../kit/format.ts";
import type { Backtest } from "../planning/backtest.ts";
import { STRATEGIES } from "../planning/strategies.ts";
import { counted, dateSpan, listed, money, noun } from "../words/phrases.ts";
import { strategyName, verdict, worstCaseRecord } from "../words/verdict.ts";
import { headline, hint, notice, numberTable, scrolling } from "./controls.ts";

function resultsTable({ results, period, periods, products, span }: Backtest) {
  const best = Math.max(...STRATEGIES.map((strategy) => results[strategy].meanProfit));
  const missed = results.last.waste + results.last.lostSales;
  const decimals = [10, 1000].filter((size) => missed < size).length;
  const rows = STRATEGIES.map((strategy) => {
    const { meanProfit, spread, waste, lostSales } = results[strategy];
    return [
      html(
        "span",
        {},
        strategyName(strategy, period),
        strategy === "quantile" && html("small", {}, "the empirical quantile"),
      ),
      html(meanProfit === best ? "strong" : "span", {}, money(meanProfit, best)),
      `±${money(spread, best)}`,
      fixed(waste, decimals),
      fixed(lostSales, decimals),
    ];
  });
  const table = numberTable(
    ["Ordering by", "Average profit", "Swing", "Waste", "Lost sales"],
    rows,
  );
  const when = span ? `, ${dateSpan(period, span)}` : "";
  const scope = `${counted(products, "product")} over ${counted(periods, noun(period))}${when}`;
  table.prepend(html("caption", {}, `Per ${noun(period)}, for ${scope}`));
  table.classList.add("backtest");
  return table;
}

export function backtestReport(backtest: Backtest | null, label: string): Child[] {
  if (!backtest) return [hint("There is nothing to replay: too little history, or no order.")];
  const { failed, worstCase } = backtest;
  return [
    headline(verdict(backtest)),
    scrolling(label, resultsTable(backtest)),
    worstCase.orders.outOf > 0
      ? headline(worstCaseRecord(backtest))
      : html("p", {}, "The plan would never have ordered anything."),
    failed.length > 0 && notice(`Could not be replayed: ${listed(failed)}.`),
  ];
}
