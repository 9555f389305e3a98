import { fixed, percent } from "../../../kit/format.ts";
import type { Backtest } from "../planning/backtest.ts";
import type { Strategy } from "../planning/strategies.ts";
import type { Period } from "../settings/settings.ts";
import { counted, money, noun, type Remark, sentences } from "./phrases.ts";

export function strategyName(strategy: Strategy, period: Period): string {
  return {
    plan: "This plan",
    last: `Same as last ${period === "day" ? "week" : noun(period)}`,
    average: "The average",
    quantile: "What worked best lately",
  }[strategy];
}

function winner({ lead, clear }: Backtest): string {
  if (lead === 0) return "A simple rule did just as well.";
  if (lead > 0) return clear ? "This plan beat every simple rule." : "This plan came out ahead.";
  return clear ? "A simple rule earned more." : "A simple rule came out ahead.";
}

/** Who won, in a headline and the figures behind it. */
export function verdict(backtest: Backtest): Remark {
  const { results, rival, lead, clear, period } = backtest;
  const quoted = (strategy: Strategy) => `“${strategyName(strategy, period)}”`;
  const more = (gap: number) =>
    `${gap < 0.005 ? "less than 0.01" : money(gap)} a ${noun(period)} more`;
  const steadier = 1 - results.plan.spread / results[rival].spread;
  const overHabit = results.plan.meanProfit - results.last.meanProfit;
  const advice = sentences(
    lead > 0 && `It made ${more(lead)} than ${quoted(rival)}, the best simple rule.`,
    lead < 0 && `${quoted(rival)} made ${more(-lead)} than this plan.`,
    lead === 0 && `${quoted(rival)} made as much as this plan.`,
    lead !== 0 && !clear && "That could be luck.",
    steadier >= 0.01 && `This plan’s profit swung ${percent(steadier)} less.`,
    steadier <= -0.01 &&
      (Number.isFinite(steadier)
        ? `This plan’s profit swung ${percent(-steadier)} more.`
        : "This plan’s profit swung more."),
    rival !== "last" && overHabit > 0 && `The plan made ${more(overHabit)} than ${quoted("last")}.`,
  );
  return { brief: winner(backtest), advice };
}

/** How often the stated worst case held, of a backtest that ordered something. */
export function worstCaseRecord({ worstCase, results, period }: Backtest): Remark {
  const { orders, products, stated, held } = worstCase;
  const unit = noun(period);
  return {
    brief: `The worst plausible profit held for ${percent(orders.held / orders.outOf)} of ${counted(orders.outOf, "order")}.`,
    advice: sentences(
      `One bad ${unit} can fall below it: it is a floor on your average.`,
      `That floor was ${money(stated)} a ${unit}, and the plan made ${held ? "" : "only "}${money(results.plan.meanProfit)}.`,
      products.outOf > 1 &&
        `Taken one by one, ${fixed(products.held)} of ${counted(products.outOf, "product")} stayed above theirs.`,
      !held && "So do not count on it here: slow or falling sales need more caution.",
    ),
  };
}
