import type { PlanNote } from "dro-bas/plan";
import type { Child } from "../../../kit/dom.ts";
import { RECENT_DAYS } from "../order/items.ts";
import type { Order } from "../order/order.ts";
import type { Session } from "../session.ts";
import { addDays, addPeriods, daysBetween } from "../shop/calendar.ts";
import { lastDate } from "../shop/shop.ts";
import { listed, nearDate, noun, periodDate, remark, weekday } from "../words/phrases.ts";
import { link, prompt } from "./controls.ts";

function answerTo(note: PlanNote, { period }: Order, session: Session): Child {
  if (note.code === "closed-weekday" && note.nextOpenDay) {
    const day = note.nextOpenDay;
    return link(`Plan ${weekday(day)} instead`, () => session.chooseDay(day));
  }
  return (
    note.code === "unfinished-period" &&
    link(`It was a whole ${noun(period)}`, () => session.countLastPeriod())
  );
}

/** An order for a day long gone is what an old file starts with, and must not pass for tomorrow's. */
function pastOrder({ period, date }: Order, session: Session): Child {
  const { shop, today } = session;
  const last = shop && lastDate(shop.sales);
  if (!date || !last || date <= last) return null;
  if (daysBetween(addPeriods(period, date, 1), today) < RECENT_DAYS - 1) return null;
  return prompt(
    {
      brief: `The latest sales are from ${periodDate(period, last)},`,
      advice: "so this order is for then.",
    },
    period === "day" && link("Plan tomorrow instead", () => session.chooseDay(addDays(today, 1))),
  );
}

function oldStock({ rows, period }: Order): Child {
  const old = rows.filter(({ stock, terms }) => stock.countedFor && !terms.leftOut);
  const [earliest] = old.flatMap(({ stock }) => stock.countedFor ?? []).sort();
  return (
    earliest &&
    prompt({
      brief: `Check the stock of ${listed(old, ({ name }) => name)}.`,
      advice: `It is your count for ${nearDate(period, earliest)}, less what has sold since. Deliveries are not in it.`,
    })
  );
}

function forecasterOffer(session: Session): Child {
  const { offerForecaster, model } = session.settings;
  const answer = (label: string, chosen: typeof model) =>
    link(label, () => session.set({ model: chosen, offerForecaster: false }, "replaced"));
  return (
    offerForecaster &&
    prompt(
      {
        brief: "There is a new forecaster.",
        advice: "It follows the season, the weather and promotions, and usually orders better.",
      },
      answer("Use the forecaster", "forecast"),
      answer("Keep my look-back", "look-back"),
    )
  );
}

/** What could mislead about the order as a whole. Quiet days are asked about with the sales. */
export function orderNotices(order: Order, session: Session): Child[] {
  const past = pastOrder(order, session);
  const notes = order.notes.filter(
    ({ code }) => code !== "quiet-days" && !(past && code === "stale"),
  );
  return [
    ...notes.map((note) => prompt(remark(note.message), answerTo(note, order, session))),
    past,
    oldStock(order),
    forecasterOffer(session),
  ];
}
