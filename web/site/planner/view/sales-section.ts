import { type Child, html } from "../../../kit/dom.ts";
import type { Order } from "../order/order.ts";
import type { Session } from "../session.ts";
import { missingDates } from "../shop/calendar.ts";
import { lastDate, type Sales } from "../shop/shop.ts";
import { datesText, salesText } from "../words/files.ts";
import { listed, periodDate } from "../words/phrases.ts";
import { byId, hint, radios, redraw } from "./controls.ts";

/** Asks whether the shop was closed in the periods that show no trade. */
function askAboutGaps(sales: Sales, order: Order | undefined, session: Session): Child[] {
  const { period, dates } = sales;
  const last = lastDate(sales) ?? "";
  const missing = missingDates(period, dates ?? []).filter((date) => date < last);
  const quiet = order?.notes.find((note) => note.code === "quiet-days");
  return [
    missing.length > 0 &&
      radios(
        "days-without-rows",
        `There are no rows for ${datesText(period, missing)}.`,
        [
          ["closed", "We were closed"],
          ["zero", "We were open and sold nothing"],
        ],
        session.settings.daysWithoutRows,
        (daysWithoutRows) => session.set({ daysWithoutRows }),
      ),
    quiet &&
      radios(
        "quiet-days",
        `Next to nothing was sold on ${datesText(period, quiet.dates)}.`,
        [
          ["counted", "Count as normal trade"],
          ["closed", "Leave out: closed, or only part of a day"],
        ],
        session.settings.quietDays,
        (quietDays) => session.set({ quietDays }),
      ),
  ];
}

/** Says what the order is made from: in a line above it, and in full below. */
export function showSales(session: Session, order?: Order): void {
  const sales = session.shop?.sales;
  if (!sales) return;
  const last = lastDate(sales);
  const { title, period, series, drivers } = sales;
  const leftOut = session.items.filter(({ terms }) => terms.leftOut);
  const quoted = ({ name }: { name: string }) => `“${name}”`;
  byId("plan-source").textContent = last ? `${title}, to ${periodDate(period, last)}` : title;
  redraw(
    byId("file-summary"),
    html("p", {}, html("strong", { id: "file-name" }, title), `: ${salesText(sales)}`),
    hint(
      `${series.length > 1 ? "The products are" : "The product is"} ${listed(series, quoted)}.`,
      leftOut.length > 0 && ` Left out of the plan: ${listed(leftOut, quoted)}.`,
      drivers.length > 0 && ` The forecast also follows ${listed(drivers, quoted)}.`,
    ),
  );
  redraw(byId("file-gaps"), ...askAboutGaps(sales, order, session));
}
