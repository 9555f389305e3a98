import { type Child, html } from "../../../kit/dom.ts";
import { downloadCsv } from "../../shell/csv.ts";
import type { Item } from "../order/items.ts";
import { type PriceList, priceListCsv, readPriceList } from "../order/price-list.ts";
import type { Session } from "../session.ts";
import { changeProduct } from "../settings/settings.ts";
import type { Shop } from "../shop/shop.ts";
import { counted, listed } from "../words/phrases.ts";
import {
  byId,
  checkbox,
  dialog,
  failure,
  link,
  news,
  notice,
  onClick,
  prompt,
  redraw,
} from "./controls.ts";
import { ProductList } from "./product-list.ts";
import { inclusionBox, productTermsFields } from "./terms-fields.ts";

const bullets = (points: Set<string>) =>
  html("ul", { class: "notes", tabindex: 0 }, ...[...points].map((point) => html("li", {}, point)));

function report(
  { products, unmatched, unused, problems }: PriceList,
  items: Item[],
  undo: Child,
): Child[] {
  const unlisted = items.filter(({ name, terms }) => !products.has(name) && !terms.leftOut);
  const advice = [
    unlisted.length > 0 && `It does not have ${listed(unlisted, ({ name }) => name)}.`,
    unused.length > 0 && `Columns not used: ${listed(unused)}.`,
  ];
  const trouble = (heading: string, points: Set<string>) =>
    points.size > 0 && notice(html("strong", {}, heading), bullets(points));
  const done = (products.size > 0 ? news : prompt)(
    {
      brief: `The list matched ${counted(products.size, "product")}.`,
      advice: advice.filter(Boolean).join(" "),
    },
    products.size > 0 && undo,
  );
  return [
    done,
    trouble(`${counted(unmatched.size, "name")} matched no product in your sales:`, unmatched),
    trouble("Check these:", problems),
  ];
}

/** Every product's prices in one list, which can be pasted, dropped and downloaded. */
export class PricesDialog {
  readonly #session: Session;
  readonly #sorted: () => Item[];

  /** `sorted` gives the products in the order to list them. */
  constructor(session: Session, sorted: () => Item[]) {
    this.#session = session;
    this.#sorted = sorted;
    onClick("open-prices", () => this.#open());
    onClick("download-prices", () =>
      downloadCsv("price-list.csv", priceListCsv(sorted(), session.settings)),
    );
    session.listen((change) => change === "replaced" && this.isOpen && this.#draw());
  }

  get isOpen(): boolean {
    return dialog("prices").open;
  }

  /** Takes the cells of a price list, or why they could not be read. */
  take(rows: string[][] | Error): void {
    if (!this.isOpen) this.#open();
    redraw(byId("price-report"), ...(rows instanceof Error ? [failure(rows)] : this.#use(rows)));
  }

  #use(rows: string[][]): Child[] {
    const session = this.#session;
    const { sales, entries } = session.shop as Shop;
    const before = new Map(session.settings.products);
    const undo = link("Undo", () => {
      redraw(byId("price-report"));
      session.changeShop((shop) => ({ ...shop, entries }));
      session.set({ products: before }, "replaced");
      byId("paste-prices").focus();
    });
    const list = readPriceList(rows, sales.series, sales.period);
    const products = [...list.products];
    session.enter(
      ...products.flatMap(([name, { onHand }]) =>
        onHand === undefined ? [] : { kind: "onHand" as const, name, value: onHand },
      ),
    );
    session.changeSettings((settings) => {
      for (const [name, { onHand: _onHand, ...own }] of products)
        changeProduct(settings, name, own);
    }, "replaced");
    return report(list, session.items, undo);
  }

  #open(): void {
    redraw(byId("price-report"));
    this.#draw();
    dialog("prices").showModal();
  }

  #draw(): void {
    const session = this.#session;
    const body = html("div");
    const row = ({ name }: Item) => {
      // As it is now, and not as it was when the list was opened.
      const item = session.items.find((each) => each.name === name) as Item;
      const keys = ["price", "unitCost", "packSize", "shelfLife"] as const;
      return html(
        "div",
        { class: "price-row", role: "group", "aria-label": name },
        inclusionBox(name, item, session),
        productTermsFields([...keys], item, session, false),
      );
    };
    const list = new ProductList<Item>({
      searchLabel: "Find a product to price",
      body,
      draw: (items) => body.replaceChildren(...items.map(row)),
    });
    list.show(this.#sorted());
    redraw(
      byId("price-list"),
      session.shop?.sales.series.some(({ price }) => price) &&
        checkbox(
          "Take prices from the sales file",
          session.settings.pricesFromFile,
          (pricesFromFile) => session.set({ pricesFromFile }, "replaced"),
        ),
      list.element,
    );
  }
}
