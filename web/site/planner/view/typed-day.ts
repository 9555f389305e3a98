import { html } from "../../../kit/dom.ts";
import { type Item, nextSalesDate } from "../order/items.ts";
import type { Session } from "../session.ts";
import { ranges } from "../settings/settings.ts";
import { markedProducts, withMark } from "../shop/marks.ts";
import { setFigures } from "../shop/merge.ts";
import type { Shop } from "../shop/shop.ts";
import { noun, periodName } from "../words/phrases.ts";
import {
  byId,
  checkbox,
  dialog,
  numberField,
  onClick,
  redraw,
  salesDateField,
  textField,
} from "./controls.ts";
import { ProductList } from "./product-list.ts";

/** The form in which one period's sales are typed, or put right. Nothing is kept until it is saved. */
export function typedDay(
  session: Session,
  sorted: () => Item[],
  onSaved: (news: string, undo: () => void) => void,
): void {
  const form = byId<HTMLFormElement>("typed-form");
  const body = html("div");
  const emptyIsZero = byId<HTMLInputElement>("empty-is-zero");
  let date: string | null = null;
  let names: { name: string }[] = [];
  let held = new Map<string, number | null>();
  let heldSoldOut = new Set<string>();
  const typed = new Map<string, number | null>();
  const soldOut = new Map<string, boolean>();

  const row = ({ name }: { name: string }) => {
    const figure = numberField({
      label: name,
      value: typed.has(name) ? typed.get(name) : held.get(name),
      range: ranges.amount,
      blank: "",
      onChange: (value) => typed.set(name, value),
    });
    const ticked = soldOut.get(name) ?? heldSoldOut.has(name);
    const box = date && checkbox("Sold out", ticked, (said) => soldOut.set(name, said));
    return html(
      "div",
      { class: "typed-row", role: "group", "aria-label": `Sales of ${name}` },
      figure,
      box,
    );
  };
  const list = new ProductList<{ name: string }>({
    searchLabel: "Find a product to type in",
    body,
    draw: (items) => body.replaceChildren(...items.map(row)),
  });
  byId("typed-list").append(list.element);

  function show(shop: Shop, chosen: string | null): void {
    const index = chosen ? (shop.sales.dates?.indexOf(chosen) ?? -1) : -1;
    date = chosen;
    held = new Map(shop.sales.series.map(({ name, values }) => [name, values[index] ?? null]));
    heldSoldOut = new Set(chosen ? markedProducts(shop, "soldOut", chosen) : []);
    list.show(names);
  }

  function addProduct(name: string): void {
    if (name && !names.some((other) => other.name === name)) names = [{ name }, ...names];
    list.reset();
    list.show(names);
    body.querySelector<HTMLElement>(`input[name="${CSS.escape(name)}"]`)?.focus();
  }

  function draw(shop: Shop): void {
    const { period } = shop.sales;
    const start = nextSalesDate(shop, session.settings, session.today);
    names = sorted().filter(({ terms }) => !terms.leftOut);
    emptyIsZero.checked = shop.sales.absent === 0;
    byId("typed-heading").textContent = `Or type in one ${noun(period)}`;
    redraw(byId("typed-date"), start && salesDateField(period, start, (day) => show(shop, day)));
    redraw(
      byId("typed-new"),
      textField("A product that is new", { placeholder: "Its name" }, addProduct),
    );
    show(shop, start);
  }

  onClick("open-add", () => {
    byId("typed-error").textContent = "";
    // What was typed and not saved is still there.
    if (session.shop && typed.size + soldOut.size === 0) draw(session.shop);
    dialog("add").showModal();
  });
  const discard = () => {
    typed.clear();
    soldOut.clear();
    list.reset();
  };
  session.listen((change) => {
    if (change === "replaced" && !dialog("add").open) discard();
  });

  // Enter moves on, and does not save half a day.
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    const next = event.target.closest(".typed-row")?.nextElementSibling?.querySelector("input");
    if (next) next.focus();
    else event.target.dispatchEvent(new Event("change"));
  });

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const wrong = form.querySelector<HTMLElement>("[aria-invalid=true]");
    if (wrong) return wrong.focus();
    if (typed.size + soldOut.size === 0) {
      byId("typed-error").textContent = "Type what at least one product sold.";
      return;
    }
    const figures = new Map(typed);
    for (const { name } of emptyIsZero.checked && typed.size > 0 ? names : []) {
      if ((typed.has(name) ? typed : held).get(name) == null) figures.set(name, 0);
    }
    const day = date;
    const said = [...soldOut];
    const { size } = typed;
    const before = session.shop as Shop;
    dialog("add").close();
    session.changeShop((shop) => {
      let next = { ...shop, sales: size > 0 ? setFigures(shop.sales, day, figures) : shop.sales };
      for (const [name, out] of said)
        if (day) next = withMark(next, { date: day, kind: "soldOut", name }, out);
      return next;
    }, "replaced");
    const period = session.shop?.sales.period ?? "row";
    onSaved(`Added the sales of ${day ? periodName(period, day) : "one more period"}.`, () =>
      session.changeShop(({ entries }) => ({ ...before, entries }), "replaced"),
    );
  });
}
