import type { DemandRange, Effect, Line, ModelChoice } from "dro-bas/plan";
import { fixed, percent, significant } from "../../../kit/format.ts";
import type { Order } from "../order/order.ts";
import type { Period, Settings } from "../settings/settings.ts";
import { tidy } from "../settings/typed-number.ts";
import {
  capitalised,
  counted,
  exact,
  money,
  nearDate,
  noun,
  remark,
  roughMoney,
  sentences,
  weekday,
} from "./phrases.ts";

/** An order in packs, or the person's own, is exact. Any other is no more exact than its history. */
export function roundOrder(order: number, line: Line, digits = 3): number {
  const isExact = line.terms.packSize > 0 || (line.suggested && order === line.order);
  if (isExact) return tidy(order);
  return order >= 10 ** digits ? Math.round(order) : Number(order.toPrecision(digits));
}

export const orderText = (order: number, line: Line): string => exact(roundOrder(order, line));

export function packsText({ order, terms: { packSize } }: Line): string {
  if (!order || packSize === 0 || packSize === 1) return "";
  return `${significant(order / packSize)} × ${exact(packSize)}`;
}

export const amount = (value: number): string =>
  value >= 10 ? fixed(value) : significant(value, value < 1 ? 1 : 2);

export const rangeText = ({ low, high }: DemandRange): string =>
  `${amount(low < Math.min(0.1, high / 100) ? 0 : low)}–${amount(high)}`;

/** Nothing is certain, so a chance is never rounded to 0% or 100%. */
export function chanceText(chance: number): string {
  if (chance < 0.005) return "<1%";
  return chance > 0.995 ? ">99%" : percent(chance);
}

export const briefNotes = ({ notes }: Line): string =>
  notes.map(({ message }) => remark(message).brief).join(" ");

/** Empty for an order that is for the planned period alone. */
export function coverText({ covers, terms: { leadTime, cover } }: Line, period: Period): string {
  if (leadTime === 0 && cover === 1) return "";
  const from = covers && leadTime > 0 ? ` from ${nearDate(period, covers.from)}` : "";
  return `for ${counted(cover, noun(period))}${from}`;
}

/** What overruling does, against the plan's own order. */
export function overruleText({ suggested, expectedProfit }: Line): string {
  if (!suggested || expectedProfit === null) return "";
  const loss = suggested.expectedProfit - expectedProfit;
  const change =
    Math.abs(loss) < 0.005
      ? "about the same"
      : `${money(Math.abs(loss))} ${loss > 0 ? "less" : "more"}`;
  return `Your own order: expect ${change} profit.`;
}

/** A smaller effect is not worth a reader's time. */
const NOTABLE = 0.025;

/** "Saturdays sell 40% more; the promotion adds 25%." Empty if nothing is notable. */
export function whyText(effects: readonly Effect[], date: string | null): string {
  const clauses = effects
    .filter(({ factor }) => Math.abs(factor - 1) >= NOTABLE)
    .sort((a, b) => Math.abs(Math.log(b.factor)) - Math.abs(Math.log(a.factor)))
    .map(({ kind, name, factor }) => {
      const size = percent(Math.abs(factor - 1));
      if (kind === "weekday" && date) {
        return `${weekday(date)}s sell ${size} ${factor > 1 ? "more" : "less"}`;
      }
      const subject =
        kind === "driver" ? `“${name}”` : `the ${kind === "season" ? "time of year" : kind}`;
      return `${subject} ${factor > 1 ? "adds" : "takes off"} ${size}`;
    });
  return clauses.length > 0 ? `${capitalised(clauses.join("; "))}.` : "";
}

const TREATMENTS = {
  poisson: "treated as small counts (Poisson)",
  normal: "treated as a bell curve (normal)",
  empirical: "taken just as they were",
  gamma: "treated as amounts (gamma)",
  "negative-binomial": "treated as counts (negative binomial)",
};

const REASONS = {
  forecast: "",
  chosen: ", because you chose that",
  "small-counts": ", because they are small whole numbers",
  "large-numbers": ", because they are large numbers",
  fractions: ", because they are not whole numbers",
  uneven: ", because they are too uneven for a smooth curve",
};

export const modelText = ({ family, reason }: ModelChoice, figures: number, period: Period) =>
  `Learnt from the sales of ${counted(figures, noun(period))}, ${TREATMENTS[family]}${REASONS[reason]}.`;

/** What caution does to this very order, before any budget or overruling. */
export function cautionText({ rows, caution }: Order, guard: Settings["guard"]): string {
  if (caution === 0) return "With no caution, the order takes the forecast at its word.";
  const moves = rows.flatMap(({ line }) => {
    if (line.order === null || line.orderWithoutCaution === null) return [];
    const cut = line.notes.find((note) => note.code === "budget");
    const own = line.suggested?.order ?? (cut && "wanted" in cut ? cut.wanted : line.order);
    const move = roundOrder(own, line) - roundOrder(line.orderWithoutCaution, line);
    return { move, cost: move * line.terms.unitCost };
  });
  const raised = moves.filter(({ move }) => move > 0).length;
  const lowered = moves.filter(({ move }) => move < 0).length;
  const cost = moves.reduce((sum, move) => sum + move.cost, 0);
  const changes = [
    raised > 0 && `raises ${counted(raised, "order")}`,
    lowered > 0 && `lowers ${counted(lowered, "order")}`,
  ].filter(Boolean);
  return sentences(
    changes.length > 0
      ? `Here it ${changes.join(" and ")}, so you spend ${roughMoney(Math.abs(cost))} ${cost < 0 ? "less" : "more"} than with none.`
      : "Here it changes no order.",
    guard === "profit"
      ? "It allows for a forecast that is too high, so it orders less, and you sell out more often."
      : "It allows for a forecast that is wrong either way, so it guards against whichever costs you more: leftovers or lost sales.",
  );
}
