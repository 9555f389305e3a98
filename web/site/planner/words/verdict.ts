import type { Rule } from "dro-bas/plan";
import { fixed, percent } from "../../../kit/format.ts";
import type { Period } from "../settings/settings.ts";
import type { Replay } from "../worker/protocol.ts";
import { counted, listed, money, noun, type Remark, sentences } from "./phrases.ts";

export function ruleName({ kind, sameWeekday }: Rule, period: Period): string {
  return {
    plan: "This plan",
    last: `Same as last ${sameWeekday ? "week" : noun(period)}`,
    average: "The average",
    quantile: "What worked best lately",
    normal: "The average and a margin",
  }[kind];
}

/** What a simple rule looks back over. */
export function ruleWindow({ kind, window, sameWeekday }: Rule, period: Period): string {
  if (kind === "plan" || kind === "last") return "";
  return sameWeekday
    ? `that weekday, last ${counted(window, "week")}`
    : `last ${counted(window, noun(period))}`;
}

/** The plan against the best simple rule, in money, and the figures behind that. */
export function verdict(replay: Replay, plan: Rule, rival: NonNullable<Replay["rival"]>): Remark {
  const { period, scored, rules } = replay;
  const { rule, lead, clear } = rival;
  const gap = (each: number) =>
    `${money(Math.abs(each) * scored.periods)} ${each < 0 ? "less" : "more"}`;
  const quoted = (named: Rule) => `“${ruleName(named, period)}”`;
  const habit = rules.find(({ kind }) => kind === "last");
  const even = Math.abs(lead) * scored.periods < 0.005;
  const steadier = 1 - plan.spread / rule.spread;
  return {
    brief: `Over ${counted(scored.periods, noun(period))}, this plan would have made ${
      even ? "the same profit as" : `${gap(lead)} profit than`
    } the best simple rule.`,
    advice: sentences(
      `That rule, picked with hindsight, is ${quoted(rule)}.`,
      !even && !clear && "The gap could be luck.",
      habit &&
        rule.kind !== "last" &&
        `The plan made ${gap(plan.meanProfit - habit.meanProfit)} than ${quoted(habit)}.`,
      Number.isFinite(steadier) &&
        Math.abs(steadier) >= 0.01 &&
        `Its profit swung ${percent(Math.abs(steadier))} ${steadier > 0 ? "less" : "more"} than the best rule’s.`,
    ),
  };
}

/** Whether the stated worst case held, of a backtest that ordered something. */
export function worstCaseRecord({ worstCase, period, fellShort }: Replay, plan: Rule): Remark {
  const { products, stated, held } = worstCase;
  const unit = noun(period);
  return {
    brief:
      products.outOf > 1
        ? `The stated worst case held for ${fixed(products.held)} of ${counted(products.outOf, "product")}.`
        : `The stated worst case ${products.held > 0 ? "held" : "did not hold"}.`,
    advice: sentences(
      `It is a floor on your average profit over many ${unit}s, not on any one ${unit}.`,
      `The floor was ${money(stated)} a ${unit}, and the plan made ${held ? "" : "only "}${money(plan.meanProfit)}.`,
      products.outOf > 1 && fellShort.length > 0 && `It did not hold for ${listed(fellShort)}.`,
      !held && "So do not count on it here: slow or falling sales need more caution.",
    ),
  };
}
