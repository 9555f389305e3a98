import { html } from "../../../kit/dom.ts";
import type { Settings } from "../settings/settings.ts";
import { byId } from "./controls.ts";
import { type ChangeSettings, inclusionBox, productTermsFields } from "./product-fields.ts";
import { ProductList } from "./product-list.ts";

/** Opens every product's prices in one list. */
export function openPriceList(names: string[], settings: Settings, change: ChangeSettings): void {
  const row = ({ name }: { name: string }) =>
    html(
      "div",
      { class: "price-row", role: "group", "aria-label": name },
      inclusionBox(name, name, settings, change),
      productTermsFields(name, settings, change),
    );
  const list = new ProductList("Find a product to price", (items) =>
    html("div", {}, ...items.map(row)),
  );
  list.show(names.map((name) => ({ name })));
  byId("price-list").replaceChildren(list.element);
  byId<HTMLDialogElement>("prices").showModal();
}
