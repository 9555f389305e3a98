import { type Child, html, svg } from "../../../kit/dom.ts";
import { lifeOf } from "../order/items.ts";
import { isIdle, type Order, type Row } from "../order/order.ts";
import type { Session } from "../session.ts";
import { ranges } from "../settings/settings.ts";
import type { Entry } from "../shop/shop.ts";
import * as words from "../words/lines.ts";
import { counted, money } from "../words/phrases.ts";
import { link, numberBox, redraw } from "./controls.ts";
import { ProductList } from "./product-list.ts";

const HEADS = {
  product: "Product",
  recent: "Recent sales",
  forecast: "Forecast",
  stock: "In stock",
  order: "Order",
  cost: "Cost",
  risk: "Chance of selling out",
};

const SPARK = { periods: 21, height: 20, bar: 2, step: 3 };

/** Drawn by hand, since a page of lines would take Plot a noticeable time. */
function sparkline(sales: readonly (number | null)[]): SVGElement {
  const { periods, height, bar, step } = SPARK;
  const end = sales.findLastIndex((sold) => sold !== null) + 1;
  const recent = sales.slice(Math.max(0, end - periods), end);
  const most = Math.max(...recent.map((sold) => sold ?? 0)) || 1;
  const bars = recent.map((sold, index) => {
    const x = (periods - recent.length + index) * step + bar / 2;
    return sold === null ? "" : `M${x},${height}v-${Math.max(0.5, (height * sold) / most)}`;
  });
  const latest = recent.slice(-7).map((sold) => (sold === null ? "unknown" : words.amount(sold)));
  return svg(
    "svg",
    { viewBox: `0 0 ${periods * step} ${height}`, role: "img", "aria-label": latest.join(", ") },
    svg("path", { d: bars.join(""), "stroke-width": bar }),
  );
}

const small = (text: string, className?: string) =>
  text && html("small", { class: className }, text);

/** Said on a phone, where the column has no heading of its own. */
const aside = (text: string) => html("span", { class: "narrow-only", "aria-hidden": "true" }, text);

/** One line of the order. It is kept and refilled, so that nobody's typing is interrupted. */
function orderLine(name: string, session: Session, openProduct: (name: string) => void) {
  const box = (kind: Entry["kind"], label: string, blank: string) => {
    const onChange = (value: number | null) => session.enter({ kind, name, value });
    const made = numberBox({ label, range: ranges.amount, blank, onChange });
    made.input.ariaLabel = `${label}: ${name}`;
    return made;
  };
  const [stock, order] = [box("onHand", HEADS.stock, "0"), box("order", HEADS.order, "–")];
  const due = box("onOrder", "Stock due", "0");
  const coming = html("label", {}, small("+ due"), due.input);
  const [notes, packs] = [html("div"), html("div")];
  const cell = (key: keyof typeof HEADS, ...children: Child[]) =>
    html("td", { class: key }, ...children);
  const [recent, forecast, cost, risk] = [
    cell("recent"),
    cell("forecast"),
    cell("cost"),
    cell("risk"),
  ];
  const open = link(name, () => openProduct(name), { "aria-haspopup": "dialog" });
  const element = html(
    "tr",
    {},
    html(
      "th",
      { scope: "row", class: "product" },
      open,
      notes,
      stock.error,
      due.error,
      order.error,
    ),
    recent,
    forecast,
    cell("stock", stock.input, coming),
    cell("order", order.input, packs),
    cost,
    risk,
  );

  function show({ line, product, terms, stock: entered }: Row, { period }: Order): void {
    const overruled = entered.order !== undefined;
    const { suggested, demand, sellOutChance } = line;
    const undo = () => {
      order.input.focus();
      session.enter({ kind: "order", name, value: null });
    };
    element.classList.toggle("overruled", overruled);
    stock.input.hidden = order.input.hidden = terms.leftOut;
    // What was worked out from an old count is only shown, so that the same figure can be typed.
    if (entered.countedFor) stock.show(null, entered.onHand);
    else stock.show(entered.onHand);
    order.show(line.order && words.roundOrder(line.order, line));
    redraw(
      notes,
      terms.leftOut ? small("Left out.") : small(words.briefNotes(line), "remark"),
      overruled &&
        !terms.leftOut &&
        html(
          "small",
          { class: "own" },
          `${words.overruleText(line)} `,
          link(
            suggested && session.settings.budget === null
              ? `Back to ${words.orderText(suggested.order, line)}`
              : "Undo",
            undo,
          ),
        ),
    );
    redraw(recent, sparkline(product.values));
    redraw(
      forecast,
      demand && aside("Expect "),
      demand && `${words.amount(demand.mean)} `,
      demand && html("span", { class: "range" }, `(${words.rangeText(demand)}) `),
      demand && small(words.coverText(line, period)),
    );
    // An earlier order is still on its way only if it takes as long to come as it must last.
    const overlaps = terms.leadTime >= terms.cover && lifeOf(terms) > terms.leadTime;
    coming.hidden = terms.leftOut || !(overlaps || entered.onOrder);
    due.show(entered.onOrder);
    redraw(packs, small(words.packsText(line)));
    redraw(cost, line.cost !== null && aside("Cost "), line.cost !== null && money(line.cost));
    redraw(
      risk,
      ...(sellOutChance === null
        ? []
        : [words.chanceText(sellOutChance), aside(" chance of selling out")]),
    );
  }
  return { element, show };
}

export class OrderTable {
  readonly #lines = new Map<string, ReturnType<typeof orderLine>>();
  readonly #list: ProductList<Row>;
  #order: Order | undefined;
  #rows: Row[] = [];

  constructor(container: HTMLElement, session: Session, openProduct: (name: string) => void) {
    const heads = Object.entries(HEADS).map(([key, text]) =>
      html("th", { scope: "col", class: key }, text),
    );
    const body = html("tbody");
    const table = html(
      "table",
      { class: "lines" },
      html("thead", {}, html("tr", {}, ...heads)),
      body,
    );
    const draw = (rows: Row[]) => {
      const elements = rows.map((row) => {
        const line = this.#lines.get(row.name) ?? orderLine(row.name, session, openProduct);
        this.#lines.set(row.name, line);
        line.show(row, this.#order as Order);
        return line.element;
      });
      const digits = rows.map(({ line }) => String(words.roundOrder(line.order ?? 0, line)).length);
      table.style.setProperty("--digits", String(Math.max(0, ...digits)));
      const same = (element: Element, index: number) => body.children[index] === element;
      if (elements.length === body.children.length && elements.every(same)) return;
      const focused = document.activeElement as HTMLElement | null;
      body.replaceChildren(...elements);
      if (body.contains(focused)) focused?.focus();
    };
    this.#list = new ProductList({
      searchLabel: "Find a product in the plan",
      body: table,
      draw,
      describeRest(rest) {
        const { length } = rest.filter(({ line }) => line.order);
        return length > 0
          ? `The rest include ${counted(length, "order")}.`
          : "The rest need no order.";
      },
    });
    container.append(this.#list.element);
    // Counting stock goes down the column.
    body.addEventListener("keydown", ({ key, target }) => {
      if (key !== "Enter" || !(target instanceof HTMLInputElement)) return;
      const below = target.closest("tr")?.nextElementSibling;
      below?.querySelector<HTMLElement>(`input[name="${target.name}"]`)?.focus();
    });
  }

  show(order: Order): void {
    // Lines stay where they are while someone is working down them.
    const inUse = this.#list.element.contains(document.activeElement);
    const places = new Map(inUse ? this.#rows.map(({ name }, place) => [name, place]) : []);
    const place = ({ name }: Row) => places.get(name) ?? 0;
    this.#order = order;
    this.#rows = order.rows.toSorted((a, b) => place(a) - place(b));
    this.#list.show(this.#rows, this.#rows.findLastIndex((row) => !isIdle(row)) + 1);
  }

  reset(): void {
    this.#lines.clear();
    this.#rows = [];
    this.#list.reset();
  }
}
