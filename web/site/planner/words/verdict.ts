import type { Rule } from "dro-bas/plan";
import { fixed } from "../../../kit/format.ts";
import type { Period } from "../settings/settings.ts";
import type { Replay } from "../worker/protocol.ts";
import { counted, listed, noun, type Remark, roughMoney, sentences } from "./phrases.ts";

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

/** Fewer periods than this say next to nothing about which way of ordering is better. */
const ENOUGH_PERIODS = 8;

/** The plan against the best simple rule, in money, and how far that can be trusted. */
export function verdict(replay: Replay, plan: Rule, rival: NonNullable<Replay["rival"]>): Remark {
  const { period, scored, rules, hasSellOuts } = replay;
  const { rule, lead, clear } = rival;
  const gap = (each: number) => {
    const total = Math.abs(each) * scored.periods;
    if (total < 0.005) return "the same profit as";
    return `${roughMoney(total)} ${each < 0 ? "less" : "more"} profit than`;
  };
  const quoted = (named: Rule) => `“${ruleName(named, period)}”`;
  const habit = rules.find(({ kind }) => kind === "last");
  const brief = `Over ${counted(scored.periods, noun(period))}, this plan would have made ${gap(lead)} the best simple rule.`;
  if (scored.periods < ENOUGH_PERIODS) return { brief, advice: "That is too short to judge by." };
  return {
    brief,
    advice: sentences(
      `That rule, picked with hindsight, is ${quoted(rule)}.`,
      lead !== 0 && !clear && "The gap could be luck.",
      habit &&
        rule.kind !== "last" &&
        `The plan made ${gap(plan.meanProfit - habit.meanProfit)} ${quoted(habit)}.`,
      hasSellOuts &&
        "Where you sold out, the replay counts a larger order as waste, though it might have sold.",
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
        ? `The stated worst case held for ${fixed(products.held)} of the ${counted(products.outOf, "product")} ordered.`
        : `The stated worst case ${products.held > 0 ? "held" : "did not hold"}.`,
    advice: sentences(
      `It is a floor on your average profit over many ${unit}s, not on any one ${unit}.`,
      `${products.outOf > 1 ? "In all, it" : "It"} was ${roughMoney(stated)} a ${unit}, and the plan made ${held ? "" : "only "}${roughMoney(plan.meanProfit)}.`,
      products.outOf > 1 && fellShort.length > 0 && `It did not hold for ${listed(fellShort)}.`,
      !held && "So do not count on it here: slow or falling sales need more caution.",
    ),
  };
}
