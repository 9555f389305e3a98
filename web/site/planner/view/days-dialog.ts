import { button, type Child, html } from "../../../kit/dom.ts";
import type { Session } from "../session.ts";
import { ranges } from "../settings/settings.ts";
import { addDays, addPeriods, periodStart, weekdayOf } from "../shop/calendar.ts";
import {
  type MarkKey,
  markableDrivers,
  markedProducts,
  markedValue,
  withMark,
} from "../shop/marks.ts";
import { lastDate, type Shop } from "../shop/shop.ts";
import { fold, nearDate, noun, weekday } from "../words/phrases.ts";
import {
  byId,
  checkbox,
  DATE_INPUT,
  dialog,
  field,
  numberField,
  onClick,
  redraw,
  textField,
} from "./controls.ts";

const SHOWN = 7;
const A_MONDAY = "2024-01-01";

export function markBox(label: string, key: MarkKey, session: Session): HTMLElement {
  const marked = session.shop && markedValue(session.shop, key);
  return checkbox(label, Boolean(marked), (ticked) =>
    session.changeShop((shop) => withMark(shop, key, ticked)),
  );
}

/** The products marked in one period, each with a button to unmark it, and a box to add another. */
function productPicker(
  label: string,
  kind: "promotion" | "soldOut",
  date: string,
  session: Session,
) {
  const chips = html("div", { class: "row chips" });
  const input = html("input", {
    list: "product-names",
    placeholder: "Add a product",
    autocomplete: "off",
  });
  const error = html("p", { class: "error", "aria-live": "polite" });
  const mark = (name: string, said: boolean) => {
    session.changeShop((shop) => withMark(shop, { date, kind, name }, said));
    draw();
  };
  const chip = (name: string) =>
    button(`${name} ×`, () => mark(name, false), { "aria-label": `${label}: remove ${name}` });
  const draw = () => redraw(chips, ...markedProducts(session.shop as Shop, kind, date).map(chip));
  input.addEventListener("change", () => {
    const typed = input.value;
    const names = session.items.map(({ name }) => name);
    const name = names.includes(typed) ? typed : names.find((each) => fold(each) === fold(typed));
    error.textContent = name === undefined && typed ? "No product has that name." : "";
    if (name === undefined) return;
    input.value = "";
    mark(name, true);
  });
  draw();
  const element = field(label, input, error);
  element.classList.add("picker");
  element.append(chips);
  return element;
}

function dayFields(date: string, shop: Shop, session: Session): HTMLElement {
  const past = date <= (lastDate(shop.sales) ?? "");
  const { period } = shop.sales;
  const drivers = markableDrivers(shop);
  const key = (name: string) => ({ date, kind: "driver", name }) as const;
  const flags = drivers
    .filter(({ flag }) => flag)
    .map(({ name }) => markBox(name, key(name), session));
  const numbers = drivers
    .filter(({ flag }) => !flag)
    .map(({ name }) =>
      numberField({
        label: name,
        value: markedValue(shop, key(name)),
        range: ranges.signed,
        blank: markedValue({ ...shop, marks: [] }, key(name)) ?? "usual",
        onChange: (value) => session.changeShop((current) => withMark(current, key(name), value)),
      }),
    );
  const closed =
    (past || period === "day") && markBox("Closed", { date, kind: "closed", name: "" }, session);
  return html(
    "fieldset",
    { class: "day" },
    html("legend", {}, nearDate(period, date)),
    html("div", { class: "flags" }, closed, ...flags),
    html(
      "div",
      { class: "values" },
      ...numbers,
      productPicker("On promotion", "promotion", date, session),
      past && productPicker("Sold out", "soldOut", date, session),
    ),
  );
}

function closedWeekdays(session: Session): Child {
  const boxes = [0, 1, 2, 3, 4, 5, 6].map((days) => {
    const date = addDays(A_MONDAY, days);
    const day = weekdayOf(date);
    return checkbox(
      weekday(date).slice(0, 3),
      session.settings.closedWeekdays.includes(day),
      (ticked) => {
        const others = session.settings.closedWeekdays.filter((other) => other !== day);
        session.set({ closedWeekdays: ticked ? [...others, day] : others });
      },
    );
  });
  return html(
    "fieldset",
    { class: "day" },
    html("legend", {}, "Closed every week on"),
    html("div", { class: "flags" }, ...boxes),
  );
}

/** Weather, promotions, closures and special days, a week at a time, past or to come. */
export function daysDialog(session: Session): void {
  let from = "";

  function drawDays(): void {
    const { shop } = session;
    if (!shop) return;
    const dates = Array.from({ length: SHOWN }, (_, step) =>
      addPeriods(shop.sales.period, from, step),
    );
    redraw(byId("day-list"), ...dates.map((date) => dayFields(date, shop, session)));
  }

  function draw(start: string): void {
    const period = session.shop?.sales.period ?? "day";
    from = start;
    const move = (label: string, periods: number) =>
      button(label, () => draw(addPeriods(period, from, periods)), { name: label });
    redraw(
      byId("day-range"),
      move("Earlier", -SHOWN),
      textField(`${SHOWN} ${noun(period)}s from`, { ...DATE_INPUT, value: from }, (date) => {
        from = periodStart(period, from, date);
        drawDays();
      }),
      move("Later", SHOWN),
    );
    redraw(byId("closed-weekdays"), period === "day" && closedWeekdays(session));
    drawDays();
  }

  onClick("open-days", () => {
    const { date, today, shop } = session;
    // A closed tomorrow is not the day planned, and must stay in sight.
    const tomorrow = addDays(today, 1);
    const skipped =
      date && shop?.sales.period === "day" && tomorrow < date && date < addDays(tomorrow, SHOWN);
    draw(skipped ? tomorrow : (date ?? today));
    dialog("days").showModal();
  });
  session.listen((change) => change === "replaced" && dialog("days").open && draw(from));
}
