import { html } from "../../../kit/dom.ts";
import type { Item } from "../order/items.ts";
import type { Session } from "../session.ts";
import { type FamilyChoice, type Period, ranges, type Terms } from "../settings/settings.ts";
import { capitalised, noun } from "../words/phrases.ts";
import { type Choices, checkbox, field, hint, numberBox, textField } from "./controls.ts";

type Key = keyof Terms;

const wording = (units: string): Record<Key, [label: string, help: string]> => ({
  price: ["Price", "What one sells for"],
  unitCost: ["Cost", "What one costs you"],
  leftoverValue: ["Leftover value", "What one fetches once it cannot be sold"],
  packSize: ["Pack size", "12 for dozens, 0 for any amount"],
  shelfLife: [
    "Shelf life",
    `${capitalised(units)} it can be sold for. Auto is until the next delivery`,
  ],
  leadTime: ["Lead time", `How many ${units} an order takes to come`],
  cover: ["Order lasts", `How many ${units} from one delivery to the next`],
  serviceLevel: ["Service level, %", "How sure to be of not selling out"],
});

/** The terms whose `null` leaves them to the plan. */
const AUTOMATIC: Key[] = ["packSize", "shelfLife", "serviceLevel"];

export const FAMILY_CHOICES: Choices<FamilyChoice> = [
  ["auto", "Choose for me"],
  ["poisson", "Small counts (Poisson)"],
  ["normal", "Bell curve (normal)"],
  ["empirical", "Just as they were"],
];

interface Holder {
  period: Period;
  own: { [K in Key]?: Terms[K] | null };
  /** What an empty field stands for. The shop's own fields have none. */
  usual?: Terms;
  set(key: Key, value: Terms[Key] | undefined): void;
}

function termField(key: Key, { period, own, usual, set }: Holder, explained: boolean) {
  const [label, help] = wording(`${noun(period)}s`)[key];
  const automatic = AUTOMATIC.includes(key) ? "auto" : undefined;
  const standIn = (value = usual?.[key]) => value ?? automatic;
  const value = own[key];
  const box = numberBox({
    label,
    range: ranges[key],
    blank: standIn(),
    onChange: (typed) => set(key, usual ? (typed ?? undefined) : typed),
  });
  const element = field(label, box.input, box.error, explained ? hint(help) : undefined);
  const show = (shown: Terms[Key] | undefined) => {
    box.input.disabled = (shown === undefined ? usual?.[key] : shown) === "keeps";
    box.show(shown === "keeps" ? null : shown, standIn(shown));
  };
  show(value);
  if (key === "shelfLife") {
    const keeps = checkbox("It keeps", box.input.disabled, (ticked) => {
      const asUsual = usual && ticked === (usual.shelfLife === "keeps");
      const life = asUsual ? undefined : ticked ? "keeps" : null;
      show(life);
      set(key, life);
    });
    box.input.after(keeps);
    element.classList.add("shelf-life");
  }
  return { element, box };
}

export function shopTermsFields(keys: Key[], session: Session, period: Period): HTMLElement[] {
  const set = (key: Key, value: unknown) => session.set({ [key]: value });
  return keys.map((key) => termField(key, { period, own: session.settings, set }, true).element);
}

/** An empty field shows, and stands for, the figure that holds without it. */
export function productTermsFields(
  keys: Key[],
  { name, usual }: Item,
  session: Session,
  explained: boolean,
): HTMLElement {
  const own = session.settings.products.get(name) ?? {};
  const period = session.shop?.sales.period ?? "row";
  const set = (key: Key, value: unknown) => {
    session.setProduct(name, { [key]: value });
    // A cost that is only guessed follows the price.
    const cost = session.items.find((item) => item.name === name)?.usual.unitCost;
    const box = fields[keys.indexOf("unitCost")]?.box;
    box?.show(session.settings.products.get(name)?.unitCost, cost);
  };
  const fields = keys.map((key) => termField(key, { period, own, usual, set }, explained));
  return html(
    "div",
    { class: "terms" },
    ...fields.map(({ element }) => element),
    textField(
      "Supplier",
      { value: own.supplier, placeholder: usual.supplier, list: "supplier-names" },
      (supplier) => session.setProduct(name, { supplier: supplier || undefined }),
    ),
  );
}

export function inclusionBox(label: string, { name, terms, usual }: Item, session: Session) {
  return checkbox(label, !terms.leftOut, (included) =>
    session.setProduct(name, { leftOut: included === usual.leftOut ? !included : undefined }),
  );
}
