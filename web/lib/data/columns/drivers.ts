import { roughValue } from "../cells/numbers.ts";
import { type Field, means } from "../layout/fields.ts";
import { mentions } from "../layout/names.ts";
import { SOLD_OUT } from "../layout/vocabulary.ts";
import { followsCalendar, numbersTheCalendar } from "./arithmetic.ts";
import type { Evidence } from "./evidence.ts";
import { askDrivers } from "./questions.ts";
import {
  FEW_VALUES,
  flagOf,
  holdsMeasurements,
  holdsReturns,
  isFlag,
  isWhole,
  shareOf,
  varietyOf,
} from "./traits.ts";

// Columns that tell of the circumstances of the sales. They are set aside before the sales are sought.

/** A column with an unknown name must match the calendar on this many days. */
const LEAST_DAYS = 10;
/** Beside products that sell fewer in most periods, a column of 0 and 1 is one more slow seller. */
const BRISK = 3;

const shareOfZeros = (field: Field) => shareOf(field, (text) => flagOf(text) === 0);

/** The same for all of a period's rows, though not for all periods. */
function isShared(evidence: Evidence, field: Field): boolean {
  const { periods, periodsRepeat } = evidence;
  if (!periodsRepeat || evidence.count(periods) < 3 || evidence.surplus() < 4) return false;
  return evidence.count(field) > 1 && evidence.splits([periods], field) === 0;
}

/** Sales that are so often 1 would sometimes be 2: under a Poisson law, all but 1 time in 1,000. */
function isNoCount(field: Field, columns: number): boolean {
  const none = shareOfZeros(field);
  return isFlag(field) && columns * (none * (1 - Math.log(none))) ** field.sample.length < 1e-3;
}

/** `Product 7` and `Product 12` have the same. */
const stemOf = ({ label }: Field) => label.replace(/\d+/g, "");

/** `others` counts the other columns of numbers. `sold` has the stems of those that hold whole sales. */
function useOf(evidence: Evidence, field: Field, others: number, sold: Set<string>): Field["use"] {
  const { body, isDated, periodsRepeat } = evidence;
  const { meaning, kind, label, rank, sample, topics } = field;
  const isOpen = meaning === "unknown" || (meaning === "price" && rank === 0);
  if (mentions(label, SOLD_OUT) && (isFlag(field) || meaning === "unknown")) return "stock";
  const isMark = isFlag(field) || (periodsRepeat && kind === "number");
  if (meaning === "promotion" || (isOpen && isMark && topics.includes("promotion")))
    return "promotion";
  const isNamed = meaning === "conditions";
  if (!isNamed && !(isOpen && others > 0 && (kind === "number" || isFlag(field)))) return undefined;
  const isRemark = kind !== "number" && field.cells.variety > FEW_VALUES && field.fill > 0.5;
  if (sample.length === 0 || (isRemark && !holdsMeasurements(field))) return "other";

  const isHinted = isNamed || topics.includes("conditions");
  const mayBeCalendar = isHinted || topics.includes("calendar") || body.rows.length >= LEAST_DAYS;
  if (isDated && mayBeCalendar && numbersTheCalendar(evidence, field)) return "derived";
  const isUnlikeSales = () =>
    (isHinted && (isFlag(field) || !isWhole(field))) ||
    holdsReturns(field) ||
    isNoCount(field, others + 1);
  const isDriver =
    isNamed ||
    isShared(evidence, field) ||
    (meaning === "unknown" &&
      (periodsRepeat
        ? isHinted
        : kind === "text" || (sold.size > 0 && !sold.has(stemOf(field)) && isUnlikeSales())));
  if (!isDriver) return undefined;
  return isDated && followsCalendar(evidence, field) ? "derived" : "driver";
}

/** Returns the columns that were set aside, which a table with no sales falls back on. */
export function findCircumstances(evidence: Evidence): Field[] {
  const { fields, free, options } = evidence.body;
  const numbers = fields.filter(({ kind, use }) => kind === "number" && use !== "date");
  const counts = numbers.filter(means("unknown", "quantity", "amount"));
  const sold = new Set(
    counts.filter((field) => varietyOf(field) > 2 && isWhole(field)).map(stemOf),
  );
  const settled = { driver: options.drivers, promotion: options.promotion, stock: options.stock };
  return free.filter((field) => {
    const use = useOf(evidence, field, numbers.length - Number(field.kind === "number"), sold);
    field.use = settled[use as keyof typeof settled] === undefined ? use : "other";
    return use !== undefined;
  });
}

/** What a column's values resemble, if that is not the sales of a busy shop. */
function resemblance(evidence: Evidence, field: Field) {
  if (isFlag(field)) return varietyOf(field) > 1 ? "holidays" : undefined;
  if (shareOf(field, (text) => roughValue(text) % 1) < 0.1) return undefined;
  if (shareOfZeros(field) > 0.3) return "rain";
  // Sales jump from day to day, while a temperature drifts.
  const values = evidence.numbers(field).filter(Number.isFinite);
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const squares = (from: (at: number) => number) =>
    values.reduce((sum, value, at) => sum + (value - from(at)) ** 2, 0);
  const drifts = squares((at) => values[Math.max(0, at - 1)] as number) < 0.6 * squares(() => mean);
  return drifts ? "temperature" : "fractions";
}

/**
 * Where each product has a column, the weather may stand among them under names that mean nothing.
 * One odd column may be a slow seller or be sold by weight. Each further sign makes that less likely.
 */
export function withoutWeather(evidence: Evidence, products: Field[]): Field[] {
  const { body, isDated, periodsRepeat } = evidence;
  const open = products.filter(means("unknown"));
  if (!isDated || periodsRepeat || body.rows.length < 4 || body.options.drivers) return products;
  const odd = new Map(open.map((field) => [field, resemblance(evidence, field)]));
  const counts = products.filter((field) => !odd.get(field));
  const isBrisk = (field: Field) => shareOf(field, (text) => Number(text) < BRISK) < 0.5;
  if (2 * counts.filter(isBrisk).length <= counts.length) return products;
  const looks = new Set([...odd.values()].filter((look) => look && look !== "fractions"));
  const isForeign = body.used("date").some(({ meaning, label }) => meaning === "unknown" && label);
  const signs =
    looks.size + Number(isForeign) + Number(body.used("driver").some(({ given }) => !given));
  if (signs < 2) return products;
  const suspects = open.filter((field) => odd.get(field));
  const likely = suspects.filter((field) => odd.get(field) !== "fractions");
  const isSure = signs > 2 && likely.length === suspects.length;
  if (!isSure && suspects.length > 0) askDrivers(evidence, suspects);
  for (const field of suspects) field.use = "driver";
  return counts;
}
