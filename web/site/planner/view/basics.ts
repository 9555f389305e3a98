import { guessedCost, USUAL_COST_SHARE } from "../order/items.ts";
import type { Session } from "../session.ts";
import { defaultSettings, ranges } from "../settings/settings.ts";
import { sentences } from "../words/phrases.ts";
import { byId, field, numberBox } from "./controls.ts";

const LABELS = { price: "Price", unitCost: "Cost", costShare: "Cost, % of price" };
const KEYS = Object.keys(LABELS) as (keyof typeof LABELS)[];

/** The day, and those of the shop's prices that some order rests on. Returns what updates them. */
export function basics(session: Session): () => void {
  const day = byId<HTMLInputElement>("day");
  const showDay = () => {
    day.value = session.date ?? "";
  };
  day.addEventListener("input", () => day.validity.valid && session.chooseDay(day.value));
  day.addEventListener("blur", showDay);

  const fields = KEYS.map((key) => {
    const label = LABELS[key];
    const box = numberBox({
      label,
      range: ranges[key],
      blank: key === "price" ? undefined : "",
      onChange: (value) => session.set({ [key]: value }),
    });
    return { key, box, element: field(label, box.input, box.error) };
  });
  byId("basics").append(...fields.map(({ element }) => element));

  return () => {
    const { settings, items, shop } = session;
    const planned = items.filter(({ terms }) => !terms.leftOut);
    const used = new Set(planned.flatMap(({ restsOn }) => restsOn));
    const blanks = {
      price: undefined,
      unitCost: guessedCost(settings.price, settings),
      costShare: Number(USUAL_COST_SHARE.toFixed(2)),
    };
    byId("day-field").hidden = shop?.sales.period !== "day";
    if (document.activeElement !== day) showDay();
    for (const { key, box, element } of fields) {
      element.hidden = !used.has(key);
      box.show(settings[key], blanks[key]);
    }

    const guessed =
      settings.costShare === null &&
      (used.has("costShare") || (used.has("unitCost") && settings.unitCost === null));
    const example = guessed && used.has("price") && settings.price === defaultSettings().price;
    const note = byId("basics-note");
    note.classList.toggle("remark", example);
    note.textContent = sentences(
      used.size > 0 &&
        planned.some(({ restsOn }) => restsOn.length === 0) &&
        "For products with none of their own.",
      example
        ? "The price is an example: put in your own."
        : guessed && "The cost is a guess: a third of the price.",
    );
  };
}
