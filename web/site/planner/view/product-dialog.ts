import { changeProduct, type FamilyChoice, type Settings } from "../settings/settings.ts";
import type { ProductReport } from "../worker/protocol.ts";
import { byId, failure, redraw, selectField } from "./controls.ts";
import {
  type ChangeSettings,
  FAMILY_CHOICES,
  inclusionBox,
  productTermsFields,
} from "./product-fields.ts";
import { productEvidence, productMathematics, productOutcome } from "./product-report.ts";

/** One product's history, charts and settings. */
export class ProductDialog {
  readonly #dialog = byId<HTMLDialogElement>("product");
  readonly #change: ChangeSettings;
  #name = "";
  #report: ProductReport | undefined;

  constructor(change: ChangeSettings) {
    this.#change = change;
    addEventListener("resize", () => this.#report && this.show(this.#report));
    this.#dialog.addEventListener("close", () => {
      // The button that opened it is gone if the plan has been redrawn since.
      if (!this.#dialog.open) document.getElementsByName(`open ${this.#name}`)[0]?.focus();
    });
  }

  /** The product on show, if any. */
  get name(): string | undefined {
    return this.#dialog.open ? this.#name : undefined;
  }

  open(name: string, settings: Settings): void {
    this.#name = name;
    this.#report = undefined;
    byId("product-heading").textContent = name;
    for (const part of ["outcome", "evidence", "mathematics"]) redraw(byId(`product-${part}`));
    redraw(
      byId("product-fields"),
      productTermsFields(name, settings, this.#change),
      selectField<FamilyChoice | undefined>(
        "Treat sales as",
        [[undefined, "As for all products"], ...FAMILY_CHOICES],
        settings.products.get(name)?.family,
        (family) => this.#change((current) => changeProduct(current, name, { family })),
      ),
      inclusionBox("Include in the plan", name, settings, this.#change),
    );
    this.#dialog.showModal();
  }

  show(report: ProductReport): void {
    if (report.line.name !== this.name) return;
    this.#report = report;
    const evidence = byId("product-evidence");
    redraw(byId("product-outcome"), ...productOutcome(report));
    redraw(evidence, ...productEvidence(report, evidence.clientWidth));
    redraw(byId("product-mathematics"), ...productMathematics(report));
  }

  fail(error: unknown): void {
    redraw(byId("product-outcome"), failure(error));
  }
}
