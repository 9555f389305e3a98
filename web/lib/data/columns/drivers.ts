import type { Field } from "../layout/fields.ts";
import { mentions, topicsOf } from "../layout/names.ts";
import { SOLD_OUT } from "../layout/vocabulary.ts";
import { followsCalendar, numbersTheCalendar } from "./arithmetic.ts";
import type { Evidence } from "./evidence.ts";
import type { Setting } from "./setting.ts";
import { FEW_VALUES, flagOf, holdsReturns, isFlag, isWhole, varietyOf } from "./traits.ts";

// Columns that tell of the circumstances of the sales. They are set aside before the sales are sought.

/** A column with an unknown name must match the calendar on this many days. */
const LEAST_DAYS = 10;

function valuesOf(evidence: Evidence, field: Field): number[] {
  return isFlag(field)
    ? evidence.texts(field).map((text) => flagOf(text) ?? 0)
    : evidence.numbers(field);
}

/** The same for all of a period's rows, though not for all periods. */
function isShared({ evidence, periodsRepeat }: Setting, field: Field): boolean {
  if (!periodsRepeat || evidence.count("period") < 3 || evidence.count(field) < 2) return false;
  const numbers = valuesOf(evidence, field);
  const repeats = evidence.rows.length - evidence.count("period");
  return (
    repeats > 3 &&
    evidence.steadiness(["period"], numbers) === 1 &&
    evidence.splits(["period"], field) === 0
  );
}

/** Sales that are so often 1 would sometimes be 2: under a Poisson law, all but 1 time in 1,000. */
function isNoCount(field: Field, columns: number): boolean {
  if (!isFlag(field)) return false;
  const none = field.sample.filter((cell) => flagOf(cell) === 0).length / field.sample.length;
  const noneOrOne = none * (1 - Math.log(none));
  return columns * noneOrOne ** field.sample.length < 1e-3;
}

/** Where each product has a column: whether this one's values are unlike the sales beside it. */
function isUnlikeSales(
  field: Field,
  numbers: Field[],
  counts: Field[],
  isHinted: boolean,
): boolean {
  if (counts.length === 0) return false;
  if (isHinted && (isFlag(field) || !isWhole(field))) return true;
  return holdsReturns(field) || isNoCount(field, numbers.length);
}

function useOf(setting: Setting, field: Field, numbers: Field[], counts: Field[]): Field["use"] {
  const { body, evidence, isDated, periodsRepeat } = setting;
  const { meaning, kind, label, rank, sample } = field;
  if (mentions(label, SOLD_OUT) && (isFlag(field) || meaning === "unknown")) return "stock";
  const isOpen = meaning === "unknown" || (meaning === "price" && rank === 0);
  const topics = topicsOf(label);
  const isPromotion =
    topics.includes("promotion") && (isFlag(field) || (periodsRepeat && kind === "number"));
  if (meaning === "promotion" || (isOpen && isPromotion)) return "promotion";
  const isNamed = meaning === "conditions";
  if (!isNamed && !(isOpen && (kind === "number" || isFlag(field)))) return undefined;
  if (
    sample.length === 0 ||
    (kind !== "number" && field.cells.variety > FEW_VALUES && field.fill > 0.5)
  ) {
    return "other";
  }

  const isHinted = isNamed || topics.includes("conditions");
  const isCalendar = () =>
    (isHinted || topics.includes("calendar") || body.rows.length >= LEAST_DAYS) &&
    numbersTheCalendar(evidence, valuesOf(evidence, field));
  const canSpare = isNamed || numbers.length > 1;
  if (isDated && canSpare && isCalendar()) return "derived";
  const isDriver =
    isNamed ||
    (canSpare && isShared(setting, field)) ||
    (meaning === "unknown" &&
      (periodsRepeat
        ? isHinted && canSpare
        : kind === "text" || isUnlikeSales(field, numbers, counts, isHinted)));
  if (!isDriver) return undefined;
  return isDated && followsCalendar(evidence, field) ? "derived" : "driver";
}

/** Returns the columns that were set aside, which a table with no sales falls back on. */
export function findCircumstances(setting: Setting): Field[] {
  const { free, options } = setting.body;
  const numbers = setting.body.fields.filter(
    ({ kind, use }) => kind === "number" && use !== "date",
  );
  const counts = numbers.filter(
    (field) =>
      ["unknown", "quantity", "amount"].includes(field.meaning) &&
      varietyOf(field) > 2 &&
      isWhole(field),
  );
  const settled = { driver: options.drivers, promotion: options.promotion, stock: options.stock };
  return free.filter((field) => {
    const use = useOf(setting, field, numbers, counts);
    field.use = settled[use as keyof typeof settled] === undefined ? use : "other";
    return use !== undefined;
  });
}
