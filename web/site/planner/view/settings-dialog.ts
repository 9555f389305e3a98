import { type Child, html } from "../../../kit/dom.ts";
import { percent } from "../../../kit/format.ts";
import type { Session } from "../session.ts";
import { type Period, ranges } from "../settings/settings.ts";
import { noun } from "../words/phrases.ts";
import { byId, dialog, numberField, onClick, redraw, selectField } from "./controls.ts";
import { FAMILY_CHOICES, shopTermsFields } from "./terms-fields.ts";

function lookBackFields(session: Session, period: Period): Child[] {
  const { settings } = session;
  return [
    period === "day" &&
      selectField(
        "Learn from",
        [
          ["same-weekday", "The same weekday"],
          ["all-days", "All days"],
        ],
        settings.learnFrom,
        (learnFrom) => session.set({ learnFrom }),
      ),
    numberField({
      label: `How many ${period === "day" ? "week" : noun(period)}s back`,
      value: settings.lookBack[period],
      range: ranges.lookBack,
      onChange: (value) =>
        session.changeSettings(({ lookBack }) => Object.assign(lookBack, { [period]: value })),
    }),
    selectField("Treat sales as", FAMILY_CHOICES, settings.family, (family) =>
      session.set({ family }),
    ),
  ];
}

function drawSettings(session: Session): void {
  const { settings, shop } = session;
  const period = shop?.sales.period ?? "row";
  const terms = [
    "packSize",
    "leftoverValue",
    "leadTime",
    "cover",
    "shelfLife",
    "serviceLevel",
  ] as const;
  redraw(
    byId("shop-terms"),
    ...shopTermsFields([...terms], session, period),
    numberField({
      label: "Budget",
      help: "The most to spend on the whole order",
      value: settings.budget,
      range: ranges.amount,
      blank: "none",
      onChange: (budget) => session.set({ budget }),
    }),
  );
  redraw(
    byId("learning"),
    selectField(
      "Forecast with",
      [
        ["forecast", "The forecaster"],
        ["look-back", "A look back at recent sales"],
      ],
      settings.model,
      (model) => session.set({ model, offerForecaster: false }, "replaced"),
      "Only the forecaster follows the season, the weather and promotions.",
    ),
    selectField(
      "Be cautious about",
      [
        ["mismatch", "Waste and lost sales alike"],
        ["profit", "A low profit"],
      ],
      settings.guard,
      (guard) => session.set({ guard }),
      "Guarding profit lowers orders. Guarding against lost sales too can raise them.",
    ),
    ...(settings.model === "look-back" ? lookBackFields(session, period) : []),
  );
}

/** The dialog of settings for all products, and the caution slider, which is beside the order. */
export function settingsDialog(session: Session): void {
  const slider = html("input", { id: "caution", type: "range", ...ranges.caution, step: 0.05 });
  byId("caution-effect").before(slider);
  slider.addEventListener("input", () => session.set({ caution: slider.valueAsNumber }));
  session.listen((change) => {
    const { caution } = session.settings;
    slider.valueAsNumber = caution;
    slider.ariaValueText = byId("caution-reading").textContent = percent(caution);
    if (change === "replaced" && dialog("settings").open) drawSettings(session);
  });

  onClick("open-settings", () => {
    drawSettings(session);
    dialog("settings").showModal();
  });
  onClick("forget", () => {
    if (confirm("Forget all prices and settings saved in this browser?")) session.forgetSettings();
  });
}
