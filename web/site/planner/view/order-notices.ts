import type { PlanNote } from "dro-bas/plan";
import type { Child } from "../../../kit/dom.ts";
import { lifeOf, RECENT_DAYS } from "../order/items.ts";
import type { Order } from "../order/order.ts";
import type { Session } from "../session.ts";
import { addDays, addPeriods, daysBetween, weekdayOf } from "../shop/calendar.ts";
import { lastDate } from "../shop/shop.ts";
import { listed, noun, periodDate, weekday } from "../words/phrases.ts";
import { link, prompt } from "./controls.ts";

function answersTo(note: PlanNote, { period, date }: Order, session: Session): Child[] {
  if (note.code === "unfinished-period") {
    return [link(`It was a whole ${noun(period)}`, () => session.countLastPeriod())];
  }
  if (note.code !== "closed-weekday") return [];
  const { nextOpenDay } = note;
  const closedWeekdays = [...new Set([...session.settings.closedWeekdays, weekdayOf(note.date)])];
  return [
    link(`Yes, every ${weekday(note.date)}`, () => {
      session.set({ closedWeekdays });
      session.chooseDay(undefined);
    }),
    nextOpenDay &&
      note.date === date &&
      link(`Plan ${weekday(nextOpenDay)} instead`, () => session.chooseDay(nextOpenDay)),
  ];
}

/** An order for a day long gone is what an old file starts with, and must not pass for tomorrow's. */
function pastOrder({ period, date }: Order, session: Session): Child {
  const { shop, today } = session;
  const last = shop && lastDate(shop.sales);
  if (!date || !last || date <= last) return null;
  if (daysBetween(addPeriods(period, date, 1), today) < RECENT_DAYS - 1) return null;
  return prompt(
    `Your sales end ${period === "day" || period === "week" ? "on" : "in"} ${periodDate(period, last)}. So this order is for a ${noun(period)} that has passed.`,
    period === "day" && link("Plan tomorrow instead", () => session.chooseDay(addDays(today, 1))),
  );
}

/** Goods that last are ordered twice over if what is on the shelf is not known. */
function uncountedStock({ rows }: Order): Child {
  const uncounted = rows
    .filter(
      ({ stock, terms, line }) =>
        stock.countedFor !== undefined ||
        (stock.onHand === undefined && line.order && lifeOf(terms) > Math.max(1, terms.leadTime)),
    )
    .filter(({ terms }) => !terms.leftOut);
  return (
    uncounted.length > 0 &&
    prompt({
      brief: `Type in the stock of ${listed(uncounted, ({ name }) => name)}.`,
      advice: uncounted.some(({ stock }) => stock.countedFor)
        ? "Until then, it is your last count less what has sold since, with no deliveries."
        : "Until then, the order takes it that you have none.",
    })
  );
}

/** What is marked in the calendar, and has no effect on the order. */
function idleMarks({ date }: Order, { shop, settings }: Session): Child {
  if (!shop || !date) return null;
  const told = shop.marks.filter(({ kind }) => kind === "driver" || kind === "promotion");
  const coming = told.filter((mark) => mark.date >= date && mark.value !== 0);
  if (coming.length > 0 && settings.model === "look-back") {
    return prompt(
      "The look-back ignores weather and promotions. The forecaster, under Settings, does not.",
    );
  }
  const last = lastDate(shop.sales) ?? "";
  const past = told.filter((mark) => mark.date <= last);
  const known = new Set([...shop.sales.drivers, ...past].map(({ name }) => name));
  const unknown = coming.filter(({ kind, name }) => kind === "driver" && !known.has(name));
  const names = listed([...new Set(unknown.map(({ name }) => `“${name}”`))]);
  return (
    unknown.length > 0 &&
    prompt(
      `The forecast cannot yet allow for ${names}. Fill in a few earlier days in the calendar, or overrule the order.`,
    )
  );
}

function forecasterOffer(session: Session): Child {
  const { offerForecaster, model } = session.settings;
  const answer = (label: string, chosen: typeof model) =>
    link(label, () => session.set({ model: chosen, offerForecaster: false }, "replaced"));
  return (
    offerForecaster &&
    prompt(
      "There is a new forecaster. It follows the season, the weather and promotions, and usually orders better.",
      answer("Use the forecaster", "forecast"),
      answer("Keep my look-back", "look-back"),
    )
  );
}

/** What could mislead about the order as a whole. Quiet days are asked about with the sales. */
export function orderNotices(order: Order, session: Session): Child[] {
  const past = pastOrder(order, session);
  const isKnown = (note: PlanNote) =>
    note.code === "quiet-days" ||
    (note.code === "stale" && past) ||
    (note.code === "closed-weekday" &&
      note.date !== order.date &&
      session.settings.closedWeekdays.includes(weekdayOf(note.date)));
  const notes = order.notes.filter((note) => !isKnown(note));
  return [
    ...notes.map((note) => prompt(note.message, ...answersTo(note, order, session))),
    past,
    uncountedStock(order),
    idleMarks(order, session),
    forecasterOffer(session),
  ];
}
