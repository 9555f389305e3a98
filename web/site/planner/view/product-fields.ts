import { html } from "../../../kit/dom.ts";
import {
  changeProduct,
  type Family,
  type FamilyChoice,
  ranges,
  type Settings,
  type Terms,
} from "../settings/settings.ts";
import { FAMILY_NAMES } from "../words/models.ts";
import { type Choices, checkbox, numberField } from "./controls.ts";

/** Edits the settings, saves them and plans again. */
export type ChangeSettings = (edit: (settings: Settings) => void) => void;

const TERMS: { key: keyof Terms; label: string; help: string }[] = [
  { key: "price", label: "Price", help: "What one sells for" },
  { key: "unitCost", label: "Cost", help: "What one costs you" },
  { key: "leftoverValue", label: "Leftover value", help: "What an unsold one is still worth" },
  { key: "packSize", label: "Pack size", help: "12 for dozens, 0 for any amount" },
];

const AUTOMATIC_PACK = "auto";

export const FAMILY_CHOICES: Choices<FamilyChoice> = [
  ["auto", "Choose for me"],
  ...(Object.entries(FAMILY_NAMES) as [Family, string][]),
];

export function shopTermsFields(settings: Settings, change: ChangeSettings): HTMLElement {
  const fields = TERMS.map(({ key, label, help }) =>
    numberField({
      label,
      help,
      value: settings[key],
      range: ranges[key],
      blank: key === "packSize" ? AUTOMATIC_PACK : undefined,
      onChange: (value) => change((current) => Object.assign(current, { [key]: value })),
    }),
  );
  return html("div", { class: "terms" }, ...fields);
}

/** An empty field shows, and stands for, the figure of all products. */
export function productTermsFields(name: string, settings: Settings, change: ChangeSettings) {
  const fields = TERMS.map(({ key, label }) =>
    numberField({
      label,
      value: settings.products.get(name)?.[key],
      range: ranges[key],
      blank: settings[key] ?? AUTOMATIC_PACK,
      onChange: (value) =>
        change((current) => changeProduct(current, name, { [key]: value ?? undefined })),
    }),
  );
  return html("div", { class: "terms" }, ...fields);
}

export function inclusionBox(
  label: string,
  name: string,
  settings: Settings,
  change: ChangeSettings,
) {
  return checkbox(label, !settings.products.get(name)?.leftOut, (included) =>
    change((current) => changeProduct(current, name, { leftOut: !included })),
  );
}
