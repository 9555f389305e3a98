import type { Session } from "../session.ts";
import { defaultSettings, ranges } from "../settings/settings.ts";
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
      onChange: (value) => session.set({ [key]: value }),
    });
    return { key, box, element: field(label, box.input, box.error) };
  });
  byId("basics").append(...fields.map(({ element }) => element));

  return () => {
    const { settings, items, shop } = session;
    const planned = items.filter(({ terms }) => !terms.leftOut);
    const used = new Set(planned.flatMap(({ restsOn }) => restsOn));
    const examples = defaultSettings();
    byId("day-field").hidden = shop?.sales.period !== "day";
    if (document.activeElement !== day) showDay();
    for (const { key, box, element } of fields) {
      element.hidden = !used.has(key);
      box.show(settings[key]);
    }
    const untouched = [...used].every((key) => settings[key] === examples[key]);
    const whose = planned.every(({ restsOn }) => restsOn.length > 0)
      ? ""
      : "For products with none of their own. ";
    const example = used.has("price")
      ? "The price and cost are only examples"
      : "The cost is only an example";
    const note = byId("basics-note");
    note.hidden = used.size === 0 || (!untouched && !whose);
    note.classList.toggle("remark", untouched);
    note.textContent = whose + (untouched ? `${example}: put in your own.` : "");
  };
}
