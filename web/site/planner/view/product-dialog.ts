import type { Explanation } from "dro-bas/plan";
import type { Item } from "../order/items.ts";
import type { Order } from "../order/order.ts";
import type { Session } from "../session.ts";
import { type FamilyChoice, ranges } from "../settings/settings.ts";
import type { PlannerWorker } from "../worker/client.ts";
import { backtestReport } from "./backtest-view.ts";
import {
  byId,
  dialog,
  endWork,
  failure,
  numberField,
  redraw,
  selectField,
  startWork,
} from "./controls.ts";
import { productEvidence, productMathematics, productOutcome } from "./product-report.ts";
import { FAMILY_CHOICES, inclusionBox, productTermsFields } from "./terms-fields.ts";

const TERMS = [
  ...(["price", "unitCost", "packSize", "leftoverValue"] as const),
  ...(["leadTime", "cover", "shelfLife", "serviceLevel"] as const),
];

/** One product's forecast, reasons and settings. */
export class ProductDialog {
  readonly #dialog = dialog("product");
  readonly #replayFold = byId<HTMLDetailsElement>("product-replay");
  readonly #session: Session;
  readonly #worker: PlannerWorker;
  readonly #replayer: PlannerWorker;
  #name = "";
  #explanation: Explanation | undefined;
  #updates = 0;

  constructor(session: Session, worker: PlannerWorker, replayer: PlannerWorker) {
    this.#session = session;
    this.#worker = worker;
    this.#replayer = replayer;
    addEventListener("resize", () => this.#dialog.open && this.#drawCharts());
    this.#replayFold.addEventListener("toggle", () => this.#replay());
    session.listen((change) => change === "replaced" && this.#dialog.close());
  }

  get #item(): Item | undefined {
    return this.#dialog.open
      ? this.#session.items.find(({ name }) => name === this.#name)
      : undefined;
  }

  open(name: string, order: Order | undefined): void {
    this.#name = name;
    this.#explanation = undefined;
    byId("product-heading").textContent = name;
    for (const part of ["evidence", "backtest", "mathematics"]) redraw(byId(`product-${part}`));
    this.#dialog.showModal();
    this.#drawFields();
    this.#dialog.scrollTop = 0;
    this.update(order);
  }

  /** Its figures are the order's, which knows of the budget. Its charts come afterwards. */
  async update(order: Order | undefined): Promise<void> {
    const { shop } = this.#session;
    const name = this.#name;
    const line = order?.rows.find((row) => row.name === name)?.line;
    if (!this.#dialog.open || !shop || !line) return;
    const update = ++this.#updates;
    redraw(byId("product-outcome"), ...productOutcome(line, shop.sales.period, this.#session));
    const onProgress = startWork("product");
    const explanation = await this.#worker
      .run("explain", { ...this.#session.job(shop), name }, { sales: shop.sales, onProgress })
      .catch((error: Error) => error);
    if (update !== this.#updates) return;
    this.#explanation = explanation instanceof Error ? undefined : explanation;
    if (explanation instanceof Error) redraw(byId("product-evidence"), failure(explanation));
    this.#drawCharts();
    endWork("product");
    this.#replay();
  }

  async #replay(): Promise<void> {
    const [item, { shop }, update] = [this.#item, this.#session, this.#updates];
    if (!item || !shop || !this.#replayFold.open) return;
    const report = await this.#replayer
      .run("productBacktest", this.#session.job(shop, [item]), { sales: shop.sales })
      .then((replay) => backtestReport(replay, "This product’s backtest"))
      .catch((error) => ({ words: [failure(error)], table: null }));
    if (update === this.#updates) redraw(byId("product-backtest"), ...report.words, report.table);
  }

  #drawCharts(): void {
    if (!this.#explanation) return;
    const evidence = byId("product-evidence");
    const width = evidence.clientWidth;
    redraw(evidence, ...productEvidence(this.#explanation, this.#session, width));
    redraw(byId("product-mathematics"), ...productMathematics(this.#explanation, width));
  }

  #drawFields(): void {
    const [item, session] = [this.#item, this.#session];
    if (!item) return;
    const { name } = item;
    const fields = productTermsFields(TERMS, item, session, true);
    fields.append(
      numberField({
        label: "Already on order",
        help: "What will arrive before this order does",
        value: item.stock.onOrder,
        range: ranges.amount,
        blank: 0,
        onChange: (value) => session.enter({ kind: "onOrder", name, value }),
      }),
    );
    if (session.settings.model === "look-back") {
      fields.append(
        selectField<FamilyChoice | undefined>(
          "Treat sales as",
          [[undefined, "As for all products"], ...FAMILY_CHOICES],
          session.settings.products.get(name)?.family,
          (family) => session.setProduct(name, { family }),
        ),
      );
    }
    redraw(byId("product-fields"), fields);
    redraw(byId("product-included"), inclusionBox("Include in the plan", item, session));
  }
}
