import { FEWEST_FIGURES } from "../planning/forecast.ts";
import type { Obstacle } from "../planning/obstacles.ts";
import type { PlanLine } from "../planning/plan.ts";
import type { Warning } from "../planning/warnings.ts";
import type { Period } from "../settings/settings.ts";
import { FAMILY_NAMES } from "./models.ts";
import { counted, exact, noun, periodDate, type Remark, sentences } from "./phrases.ts";

const POOR_FITS = {
  normal: "A bell curve this wide allows demand below zero, so the profits shown are too low.",
  poisson: "They swing more than small counts usually do, so the profits shown are too high.",
};

function explainWarning(warning: Warning, period: Period): Remark {
  const unit = noun(period);
  switch (warning.kind) {
    case "not-a-product":
      return {
        brief: "May not be a product.",
        advice: "If this is only an entry that your till makes, leave it out of the plan.",
      };
    case "sold-out":
      return {
        brief: `Sales often stop at ${exact(warning.level)}. If it sells out, this order is too low.`,
        advice: `It sold exactly that, and never more, on ${warning.times} of ${counted(warning.outOf, unit)}. The file cannot show customers who found the shelf empty, so try stocking more for a while.`,
      };
    case "refunds":
      return {
        brief: `${counted(Math.max(warning.rows, warning.negativePeriods), "refund")} in the file.`,
        advice: sentences(
          `Negative quantities are taken off their ${unit}’s sales, which lowers the order.`,
          warning.negativePeriods > 0 &&
            `Sales came to less than nothing on ${counted(warning.negativePeriods, unit)}, counted here as 0.`,
        ),
      };
    case "little-history":
      return {
        brief: `Only ${counted(warning.figures, unit)} to learn from.`,
        advice: "Take this order as a rough guess until there are more.",
      };
    case "few-weekdays":
      return {
        brief: "Learnt from all days: too few of this weekday.",
        advice: "If this weekday is busier or slower than the rest, allow for that yourself.",
      };
    case "new":
      return {
        brief: warning.since ? `New since ${periodDate(period, warning.since)}.` : "New.",
        advice: `The ${unit}s before its first sale are not counted against it.`,
      };
    case "stopped":
      return {
        brief: `Nothing sold ${warning.since ? `since ${periodDate(period, warning.since)}` : "lately"}. Still on sale?`,
        advice: `If not, leave it out of the plan. If it was only out of stock, the empty ${unit}s make this order too low.`,
      };
    case "far-above":
      return {
        brief: `Far more than you have ever sold (${exact(warning.most)}).`,
        advice: "Check the price, the cost, the leftover value and the pack size.",
      };
    case "odd-period":
      return {
        brief: `One ${unit} sold ${exact(warning.sold)}, far more than the rest.`,
        advice: "If that was a slip or a one-off, empty its cell in your file.",
      };
    case "poor-fit":
      return {
        brief: "Sales are uneven, so the profits are rough.",
        advice: `${POOR_FITS[warning.family]} Try treating sales “${FAMILY_NAMES.empirical}”.`,
      };
  }
}

function explainObstacle(obstacle: Obstacle, period: Period): Remark {
  switch (obstacle.kind) {
    case "left-out":
      return { brief: "Left out.", advice: "It is not in the totals or the backtest." };
    case "no-margin":
      return {
        brief: "Its price is no more than its cost.",
        advice: "No order can make a profit. Check both figures.",
      };
    case "free-leftovers":
      return {
        brief: "A leftover is worth as much as it cost.",
        advice: "Then no order could be too large. Set the leftover value below the cost.",
      };
    case "closed":
      return {
        brief: "No sales on this weekday.",
        advice: "Plan another day, or learn from all days.",
      };
    case "no-history":
      return {
        brief: obstacle.figures === 0 ? "No recent figures." : "Too little history.",
        advice: `An order needs the sales of at least ${counted(FEWEST_FIGURES, noun(period))}. If the file has older ones, look further back.`,
      };
    case "failed":
      return {
        brief: "Could not be worked out.",
        advice: `Check its figures for an impossible one. The solver said: ${obstacle.message}`,
      };
  }
}

export function remarksOn({ obstacle, warnings }: PlanLine, period: Period): Remark[] {
  const shown = obstacle?.kind === "left-out" ? [] : warnings;
  const remarks = shown.map((warning) => explainWarning(warning, period));
  return obstacle ? [explainObstacle(obstacle, period), ...remarks] : remarks;
}

export const briefRemarks = (line: PlanLine, period: Period): string =>
  remarksOn(line, period)
    .map(({ brief }) => brief)
    .join(" ");
