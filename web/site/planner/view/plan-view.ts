import { button, type Child, html } from "../../../kit/dom.ts";
import { percent } from "../../../kit/format.ts";
import { isIdle, type Plan, type PlanLine } from "../planning/plan.ts";
import type { Settings } from "../settings/settings.ts";
import { explainModel } from "../words/models.ts";
import {
  counted,
  dateSpan,
  exact,
  listed,
  money,
  noun,
  orderText,
  periodName,
  sentences,
  weekday,
} from "../words/phrases.ts";
import { briefRemarks } from "../words/remarks.ts";
import { byId, failure, hint, numberTable, redraw, scrolling } from "./controls.ts";
import { planNotices } from "./plan-notices.ts";
import { ProductList, SHORT_LIST } from "./product-list.ts";

export interface PlanActions {
  openProduct(name: string): void;
  chooseDay(day: string): void;
}

const HEADS = ["Product", "Order", "Expected profit", "Worst plausible"];

function orderCell({ outcome, rule: { packSize } }: PlanLine): Child {
  if (!outcome) return "–";
  const { quantity } = outcome;
  const packs = packSize > 0 && packSize !== 1 && quantity > 0;
  return html(
    "span",
    {},
    html("strong", { class: "order" }, orderText(quantity, packSize)),
    packs && html("small", {}, `${Math.round(quantity / packSize)} × ${exact(packSize)}`),
  );
}

function planTable(plan: Plan, lines: PlanLine[], label: (name: string) => Child) {
  const amount = (value: number) => money(value, plan.expectedProfit);
  const rows = lines.map((line) => {
    const { name, outcome } = line;
    const remarks = briefRemarks(line, plan.period);
    return [
      html("span", {}, label(name), remarks && html("small", { class: "remark" }, remarks)),
      orderCell(line),
      outcome ? amount(outcome.expectedProfit) : "–",
      outcome ? amount(outcome.worstProfit) : "–",
    ];
  });
  const total = ["All products", "", amount(plan.expectedProfit), amount(plan.worstProfit)];
  const summed = plan.lines.filter(({ outcome }) => outcome).length > 1;
  const table = numberTable(HEADS, rows, summed ? total : undefined);
  table.classList.add("plan");
  return table;
}

function describeLearning({ period, date, learnt: { basis, periods, span } }: Plan) {
  const unit = date && basis === "same-weekday" ? weekday(date) : noun(period);
  if (periods === 0) return false;
  return span
    ? `Learnt from ${counted(periods, unit)}, ${dateSpan(period, span)}.`
    : `Learnt from the last ${counted(periods, unit)}.`;
}

function describeModels({ lines, period }: Plan): HTMLElement[] {
  const groups = new Map<string, string[]>();
  for (const { name, outcome } of lines) {
    if (!outcome) continue;
    const treatment = explainModel(outcome.model, period);
    const names = groups.get(treatment) ?? [];
    names.push(name);
    groups.set(treatment, names);
  }
  return [...groups].map(([treatment, names]) =>
    html("li", {}, `Sales of ${listed(names)} are ${treatment}.`),
  );
}

export class PlanView {
  readonly #actions: PlanActions;
  readonly #list = new ProductList<PlanLine>(
    "Find a product in the plan",
    (lines) =>
      scrolling(
        "Orders",
        planTable(this.plan as Plan, lines, (name) => this.#link(name)),
      ),
    (rest) => rest.every(isIdle) && "The rest need no order.",
  );
  plan: Plan | undefined;

  constructor(actions: PlanActions) {
    this.#actions = actions;
    byId("plan-table").append(this.#list.element);
    addEventListener("beforeprint", () => this.#drawForPrint());
    addEventListener("afterprint", () => byId("printed-plan").replaceChildren());
  }

  show(plan: Plan, settings: Settings): void {
    this.plan = plan;
    byId("plan-heading").textContent = `Order for ${periodName(plan.period, plan.date)}`;
    byId("plan-basis").textContent = sentences(
      describeLearning(plan),
      `Caution ${percent(settings.caution)}.`,
    );
    redraw(byId("plan-models"), ...describeModels(plan));
    redraw(byId("plan-notices"), ...planNotices(plan, settings, this.#actions.chooseDay));
    byId("plan-body").hidden = plan.nextOpenDay !== null || plan.learnt.periods === 0;
    this.#list.show(plan.lines, plan.lines.filter((line) => !isIdle(line)).length);
  }

  fail(error: Error): void {
    this.plan = undefined;
    redraw(byId("plan-notices"), failure(error));
    byId("plan-body").hidden = true;
  }

  reset(): void {
    this.plan = undefined;
    this.#list.reset();
  }

  #link(name: string): HTMLElement {
    const open = () => this.#actions.openProduct(name);
    return button(name, open, { class: "link", name: `open ${name}`, "aria-haspopup": "dialog" });
  }

  /** Paper gets every order, whatever the screen was paged or searched to. */
  #drawForPrint(): void {
    const { plan } = this;
    if (!plan) return;
    const planned = plan.lines.filter(({ obstacle }) => obstacle?.kind !== "left-out");
    const lines = planned.length > SHORT_LIST ? planned.filter((line) => !isIdle(line)) : planned;
    const others = planned.length - lines.length;
    redraw(
      byId("printed-plan"),
      planTable(plan, lines, (name) => name),
      others > 0 && hint(`Nothing to order for ${counted(others, "other product")}.`),
    );
  }
}
