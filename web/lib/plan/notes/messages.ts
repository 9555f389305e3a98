import { spellDay } from "../../data/cells/calendar.ts";
import { list, plural } from "../../data/report.ts";
import { dayNumber } from "../input/calendar.ts";
import type { Task } from "../input/task.ts";
import type { Obstacle, ShopWarning, Warning } from "../types.ts";

// Each message starts with a short sentence that can stand alone.

const amount = (value: number): string =>
  value.toLocaleString(
    "en-GB",
    value < 1 ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: 2 },
  );

const percent = (share: number): string => `${Math.round(100 * share)}%`;

const unitOf = ({ calendar: { period } }: Task): string => (period === "row" ? "period" : period);

function spell(date: string, { calendar: { period } }: Task): string {
  const day = spellDay(dayNumber(date, "date"));
  if (period === "day") return day;
  return period === "month" ? day.replace(/^\d+ /, "") : `the ${period} from ${day}`;
}

const weekday = (date: string | null): string =>
  new Date(date ?? 0).toLocaleDateString("en-GB", { weekday: "long", timeZone: "UTC" });

const POOR_FITS = {
  normal: "A bell curve this wide allows demand below zero, so the profits shown are too low.",
  poisson: "They swing more than small counts usually do, so the profits shown are too high.",
};

export function lineMessage(note: Obstacle | Warning, task: Task): string {
  const unit = unitOf(task);
  switch (note.code) {
    case "left-out":
      return "Left out. It is not in the totals or the backtest.";
    case "no-margin":
      return "Its price is no more than its cost. No order can make a profit, so check both figures.";
    case "free-leftovers":
      return "A leftover is worth as much as it cost. Then no order could be too large. Set the leftover value below the cost.";
    case "no-history":
      if (!task.isLookBack)
        return "No sales to learn from. There will be a forecast once it has sold.";
      return `${note.figures === 0 ? "No recent figures" : "Too little history"}. An order needs the sales of at least 2 ${unit}s. If there are older ones, look further back.`;
    case "closed-weekday":
      return "No sales on this weekday. Plan another day, or learn from all days.";
    case "failed":
      return "Could not be worked out. Check its sales and its prices for a figure that is impossibly large or small.";
    case "not-a-product":
      return "May not be a product. If this is only an entry that your till makes, leave it out of the plan.";
    case "sold-out":
      return `Sales often stop at ${amount(note.level)}. If it sells out, this order is too low. It sold exactly that, and never more, on ${note.times} of ${plural(note.outOf, unit)}. Sales cannot show customers who found the shelf empty, so try stocking more for a while.`;
    case "refunds": {
      const negative = ` Sales came to less than nothing on ${plural(note.negativePeriods, unit)}, counted here as 0.`;
      return `${plural(Math.max(note.rows, note.negativePeriods), "refund")} in the file. Negative quantities are taken off their ${unit}’s sales, which lowers the order.${note.negativePeriods > 0 ? negative : ""}`;
    }
    case "little-history":
      return `Only ${plural(note.figures, unit)} to learn from. Take this order as a rough guess until there are more.`;
    case "few-weekdays":
      return "Learnt from all days: too few of this weekday. If this weekday is busier or slower than the rest, allow for that yourself.";
    case "new":
      return `New${note.since ? ` since ${spell(note.since, task)}` : ""}. The ${unit}s before its first sale are not counted against it.`;
    case "stopped":
      return `Nothing sold ${note.since ? `since ${spell(note.since, task)}` : "lately"}. If it is no longer on sale, leave it out of the plan. If it was only out of stock, the empty ${unit}s make this order too low.`;
    case "far-above":
      return `Far more than you have ever sold (${amount(note.most)} in a ${unit}). Check the price, the cost, the leftover value and the pack size.`;
    case "odd-period":
      return `One ${unit} sold ${amount(note.sold)}, far more than the rest. If that was a slip or a one-off, empty its cell in your file.`;
    case "poor-fit":
      return `Sales are uneven, so the profits are rough. ${POOR_FITS[note.family]} Try taking past sales as they are.`;
    case "under-one-pack":
      return `One pack is too much, so the order is 0. In single units it would be ${amount(note.wanted)}. What is left of a pack would cost more than its sales earn, unless it keeps for longer.`;
    case "budget":
      return `Cut from ${amount(note.wanted)} to fit the budget. The money earns more on other products.`;
    case "closed":
      return `The shop is closed on every ${unit} that this order covers. Nothing would be sold.`;
    case "short-life":
      return `It will not last until the next delivery. The order covers only its shelf life of ${plural(note.periods, unit)}.`;
    case "stale-stock":
      return "The stock will be stale by the delivery. So it does not lower the order. If it keeps for longer, set its shelf life.";
    case "runs-out":
      return `The stock will probably run out before the delivery. The chance is ${percent(note.chance)}, and those sales will be lost.`;
  }
}

export function shopMessage(note: ShopWarning, task: Task): string {
  const unit = unitOf(task);
  const date = task.calendar.dateOf(task.start);
  switch (note.code) {
    case "unfinished-period":
      return `The last ${unit} looks unfinished, so it was not learnt from. The shop sold ${amount(note.sold)}${note.date ? ` in ${spell(note.date, task)}` : ""}, where about ${amount(Number(note.expected.toPrecision(2)))} was expected.`;
    case "closed-weekday":
      return `You seem to be closed on ${weekday(note.date)}s. The last weeks have no sales on one. ${note.date === date ? "If you will not open, plan the next day that you do." : "The order allows for no sales on that day."}`;
    case "stale":
      return `The latest sales are from ${spell(note.since, task)}. The plan assumes that trade has not changed since. A newer export would be better.`;
    case "no-history":
      return `There are no sales before this ${unit}. Choose a later one.`;
    case "few-weekdays":
      return `There are too few ${weekday(date)}s, so all days stand in. If ${weekday(date)}s are busier or slower than the rest, allow for that yourself.`;
    case "quiet-days": {
      const areCounted = task.open.length === task.recorded.length;
      const days = list(note.dates.map((day) => spell(day, task)));
      return `Next to nothing was sold on ${plural(note.dates.length, "day")}. ${areCounted ? "Counted as open" : "Taken as closed"}: ${days}.`;
    }
    case "negative-figures":
      return `These may not be sales: ${percent(note.share)} of the figures are negative. They count as 0 here. Check which columns were read.`;
    case "budget":
      return `The budget has cut the order. Without it, the order would cost ${amount(note.wanted)}.`;
    case "over-budget":
      return "Your own orders cost more than the budget. Nothing is left for the other products.";
  }
}
