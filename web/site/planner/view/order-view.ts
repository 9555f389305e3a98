import { button, type Child, html } from "../../../kit/dom.ts";
import { downloadCsv } from "../../shell/csv.ts";
import { orderCsv, orderFileName } from "../order/csv.ts";
import { bySupplier, type Delivery, type Order, orderOf } from "../order/order.ts";
import type { Session } from "../session.ts";
import { cautionText, coverText, orderText, packsText } from "../words/lines.ts";
import { counted, money, periodName } from "../words/phrases.ts";
import type { PlannerWorker } from "../worker/client.ts";
import {
  byId,
  endWork,
  failure,
  hint,
  numberTable,
  onClick,
  redraw,
  startWork,
} from "./controls.ts";
import { orderNotices } from "./order-notices.ts";
import { OrderTable } from "./order-table.ts";

const NO_SUPPLIER = "No supplier";

const toBuy = ({ rows }: Pick<Delivery, "rows">) => rows.filter(({ line }) => line.order);

/** What a supplier needs to see: no forecasts, and no lines of nothing. */
function printedDelivery(delivery: Delivery, order: Order, named: boolean): Child {
  const rows = toBuy(delivery).map(({ name, line }) => [
    html("span", {}, name, html("small", {}, coverText(line, order.period))),
    packsText(line),
    html("strong", {}, orderText(line.order ?? 0, line)),
    money(line.cost ?? 0),
  ]);
  const total = ["Total", "", "", money(delivery.cost)];
  return (
    rows.length > 0 &&
    html(
      "section",
      {},
      named && html("h3", {}, delivery.supplier || NO_SUPPLIER),
      numberTable(["Product", "Packs", "Order", "Cost"], rows, total),
    )
  );
}

/** Plans whenever asked, and shows, downloads and prints the order. */
export class OrderView {
  order: Order | undefined;
  readonly #session: Session;
  readonly #worker: PlannerWorker;
  readonly #table: OrderTable;
  #latest: Promise<unknown> | undefined;
  /** The one supplier whose order is being printed. */
  #printing: string | undefined;

  constructor(session: Session, worker: PlannerWorker, openProduct: (name: string) => void) {
    this.#session = session;
    this.#worker = worker;
    this.#table = new OrderTable(byId("plan-table"), session, openProduct);
    onClick("download", () => this.#download());
    onClick("print", () => this.#print());
    addEventListener("beforeprint", () => this.#drawForPrint());
    addEventListener("afterprint", () => {
      this.#printing = undefined;
    });
  }

  /** Resolves to whether its order was shown, and not overtaken by a later one. */
  async update(): Promise<boolean> {
    const session = this.#session;
    const { shop, items, date } = session;
    if (!shop) return false;
    const { caution } = session.settings;
    byId("plan-heading").textContent = `Order for ${periodName(shop.sales.period, date)}`;
    const onProgress = startWork("plan");
    const run = this.#worker
      .run("plan", session.job(shop), { sales: shop.sales, onProgress })
      .catch((error: Error) => error);
    this.#latest = run;
    const plan = await run;
    if (run !== this.#latest) return false;
    this.#latest = undefined;
    if (plan instanceof Error) this.clear(failure(plan));
    else this.#show(orderOf(plan, items, caution));
    endWork("plan");
    return true;
  }

  /** For when the order on show is of other sales. */
  clear(why?: Child): void {
    this.order = this.#latest = undefined;
    this.#table.reset();
    redraw(byId("plan-notices"), why);
    byId("plan-body").hidden = true;
  }

  #show(order: Order): void {
    this.order = order;
    const deliveries = bySupplier(order).filter((delivery) => toBuy(delivery).length > 0);
    byId("plan-body").hidden = false;
    redraw(byId("plan-notices"), ...orderNotices(order, this.#session));
    this.#table.show(order);
    redraw(
      byId("plan-total"),
      html("span", {}, "Total ", html("strong", {}, money(order.spend))),
      html("small", {}, `${counted(toBuy(order).length, "product")} to order`),
    );
    byId("plan-profit").textContent =
      `Expect a profit of ${money(order.expectedProfit)}, or an average of ${money(order.worstProfit)} in the worst plausible case.`;
    byId("caution-effect").textContent = cautionText(order, this.#session.settings.guard);
    const named = deliveries.some(({ supplier }) => supplier);
    redraw(byId("suppliers"), ...(named ? deliveries.map((each) => this.#supplier(each)) : []));
  }

  #supplier(delivery: Delivery): HTMLElement {
    const { supplier, cost } = delivery;
    const name = supplier || NO_SUPPLIER;
    const action = (label: string, act: () => void) =>
      button(label, act, { name: `${label} ${name}`, "aria-label": `${label} for ${name}` });
    return html(
      "li",
      {},
      html("div", {}, name, hint(`${counted(toBuy(delivery).length, "product")}, ${money(cost)}`)),
      action("Download", () => this.#download(supplier)),
      action("Print", () => this.#print(supplier)),
    );
  }

  /** Leaving a field to press a button may itself have changed the order. */
  async #settled(): Promise<Order | undefined> {
    while (this.#latest) await this.#latest;
    return this.order;
  }

  #deliveries(order: Order, supplier: string | undefined): Delivery[] {
    return bySupplier(order).filter((each) => supplier === undefined || each.supplier === supplier);
  }

  async #download(supplier?: string): Promise<void> {
    const order = await this.#settled();
    if (!order) return;
    downloadCsv(orderFileName(order, supplier), orderCsv(order, this.#deliveries(order, supplier)));
  }

  async #print(supplier?: string): Promise<void> {
    await this.#settled();
    this.#printing = supplier;
    print();
  }

  /** Paper gets every order, whatever the screen was paged or searched to. */
  #drawForPrint(): void {
    const { order } = this;
    if (!order) return;
    const deliveries = this.#deliveries(order, this.#printing);
    const named = deliveries.some(({ supplier }) => supplier);
    const sheets = deliveries.map((each) => printedDelivery(each, order, named)).filter(Boolean);
    redraw(
      byId("printed-plan"),
      ...sheets,
      sheets.length === 0 && html("p", {}, "There is nothing to order."),
      sheets.length > 1 && html("p", { class: "total" }, `All suppliers: ${money(order.spend)}`),
    );
  }
}
