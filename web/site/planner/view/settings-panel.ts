import { button, html } from "../../../kit/dom.ts";
import { percent } from "../../../kit/format.ts";
import { download } from "../../shell/download.ts";
import { type Period, ranges, type Settings } from "../settings/settings.ts";
import type { SettingsStore } from "../settings/store.ts";
import { noun } from "../words/phrases.ts";
import { byId, field, hint, notice, numberField, redraw, selectField } from "./controls.ts";
import { type ChangeSettings, FAMILY_CHOICES, shopTermsFields } from "./product-fields.ts";

function cautionSlider({ caution }: Settings, change: ChangeSettings): HTMLElement {
  const slider = html("input", { type: "range", name: "caution", ...ranges.caution, step: 0.05 });
  const shown = html("span", { class: "reading", "aria-hidden": "true" });
  const show = (value: number) => {
    shown.textContent = percent(value);
    slider.setAttribute("aria-valuetext", percent(value));
  };
  slider.valueAsNumber = caution;
  show(caution);
  slider.addEventListener("input", () => {
    show(slider.valueAsNumber);
    change((settings) => Object.assign(settings, { caution: slider.valueAsNumber }));
  });
  const help = hint("More caution gives up a little profit for fewer bad surprises.");
  const element = field("Caution", slider, help);
  element.classList.add("caution");
  element.append(shown);
  return element;
}

function learningFields(settings: Settings, period: Period, change: ChangeSettings) {
  const set =
    <Key extends keyof Settings>(key: Key) =>
    (value: Settings[Key]) =>
      change((current) => Object.assign(current, { [key]: value }));
  return [
    period === "day" &&
      selectField(
        "Learn from",
        [
          ["same-weekday", "The same weekday"],
          ["all-days", "All days"],
        ],
        settings.learnFrom,
        set("learnFrom"),
      ),
    numberField({
      label: `How many ${period === "day" ? "week" : noun(period)}s back`,
      value: settings.lookBack[period],
      range: ranges.lookBack,
      onChange: (value) => change(({ lookBack }) => Object.assign(lookBack, { [period]: value })),
    }),
    selectField("Treat sales as", FAMILY_CHOICES, settings.family, set("family")),
    selectField(
      "Be cautious about",
      [
        ["profit", "A low profit"],
        ["mismatch", "Waste and lost sales alike"],
      ],
      settings.guard,
      set("guard"),
      "Guarding profit lowers orders. Guarding against lost sales too can raise them.",
    ),
  ];
}

export function showSettings(settings: Settings, period: Period, change: ChangeSettings): void {
  redraw(byId("shop-terms"), shopTermsFields(settings, change));
  redraw(byId("caution"), cautionSlider(settings, change));
  redraw(byId("learning"), ...learningFields(settings, period, change));
}

const STORE_FAULTS = {
  damaged:
    "Some of your saved settings could not be read, so check the prices. They are kept as they were, and changes are not being saved.",
  newer:
    "Your saved settings are from a newer version of this page; reloading may fetch it. They are kept as they were, and changes are not being saved.",
  unavailable: "This browser is not saving your settings, so they last until you leave the page.",
};

export function showStoreFault(store: SettingsStore): void {
  const { fault, original } = store;
  const keepCopy = () => download("planner-settings.json", original ?? "", "application/json");
  const replace = () => {
    store.overwrite();
    showStoreFault(store);
  };
  const actions = html(
    "div",
    { class: "row" },
    button("Download the saved settings", keepCopy),
    button("Replace them", replace),
  );
  redraw(
    byId("page-notices"),
    fault && notice(html("p", {}, STORE_FAULTS[fault]), fault !== "unavailable" && actions),
  );
}
