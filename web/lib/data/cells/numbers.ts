/** A number's value under each decimal mark: NaN where that mark cannot have written it. */
export interface WrittenNumber {
  ".": number;
  ",": number;
  /** A currency sign or code stands beside it. */
  money: boolean;
  /** Such as `"kg"`, in lower case; empty where there is none. */
  unit: string;
}

const LONGEST = 60;
const CURRENCY =
  "(?:[a-z]{1,2}\\$|\\p{Sc}|eur|euros?|usd|gbp|chf|s?fr\\.?|sek|nok|dkk|kr\\.?|pln|zł|czk|kč|huf|ft|ron|lei|cad|aud|nzd|inr|rs\\.?)";
const UNIT =
  "(?:%|x|×|kg|g|lbs?|oz|l|ml|cl|pcs?|pieces?|pièces?|units?|items?|each|ea|stk?|stck|stück|stuks?|uds?|pz|szt)";
const PARTS = new RegExp(
  `^([-+(])? ?(${CURRENCY})? ?([-+(])? ?([.,]?\\d(?:[\\d.,' ]*[\\d.,])?)(e[-+]?\\d+)? ?(?:(${CURRENCY})|(${UNIT})\\.?)? ?([-)])? ?(${CURRENCY})?$`,
  "iu",
);

/** Thousands come in threes, or in the Indian twos before the last three. */
const DIGITS = {
  ".": /^(\d*|[1-9]\d{0,2}(?:[,' ]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  ",": /^(\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,(\d+))?$/,
};

function magnitude(digits: string, mark: "." | ",", exponent: number): number {
  const [, whole, fraction = ""] = DIGITS[mark].exec(digits) ?? [];
  if (whole === undefined) return Number.NaN;
  const value = Number(`${whole.replace(/\D/g, "")}.${fraction}0e${exponent}`);
  return Number.isFinite(value) ? value : Number.NaN;
}

/** Digits around one mark that cannot be a thousands separator, and perhaps a currency sign. */
const PLAIN_DECIMAL = /^(-?)([$€£]?)(?![1-9]\d{0,2}[.,]\d{3}(?!\d))(\d+[.,]\d+)( ?[$€£])?$/;

/** Weights, takings and returns seldom repeat, so their usual form has this short way. */
function parsePlainDecimal(text: string): WrittenNumber | undefined {
  const parts = PLAIN_DECIMAL.exec(text);
  if (!parts) return undefined;
  const digits = parts[3] as string;
  const hasPoint = digits.includes(".");
  const size = Number(hasPoint ? digits : digits.replace(",", "."));
  const value = parts[1] ? 0 - size : size;
  return {
    ".": hasPoint ? value : Number.NaN,
    ",": hasPoint ? Number.NaN : value,
    money: !!(parts[2] || parts[4]),
    unit: "",
  };
}

export function parseNumber(cell: string | number): WrittenNumber | undefined {
  if (typeof cell === "number" || /^\d{1,15}$/.test(cell)) {
    return { ".": Number(cell), ",": Number(cell), money: false, unit: "" };
  }
  if (cell.length > LONGEST) return undefined;
  return parsePlainDecimal(cell) ?? parseAnyForm(cell);
}

function parseAnyForm(cell: string): WrittenNumber | undefined {
  // NFKC would turn 10² into 102.
  if (/\p{No}/u.test(cell)) return undefined;
  const text = cell
    .normalize("NFKC")
    .replace(/[−–‑‐]/g, "-")
    .replace(/’/g, "'")
    .replace(/^'/, "")
    .replace(/(?<=\d[.,])--?/, "0")
    .replace(/ +/g, " ");
  const parts = PARTS.exec(text);
  if (!parts) return undefined;
  const [, outer = "", before, inner = "", digits = "", power, after, unit = "", end = "", last] =
    parts;
  const signs = outer + inner + end;
  if (!["", "+", "-", "()"].includes(signs)) return undefined;

  const sign = signs === "-" || signs === "()" ? -1 : 1;
  const exponent = Number(power?.slice(1) ?? 0) - (unit === "%" ? 2 : 0);
  // Before an exponent, a lone mark is never a thousands separator.
  const read = (mark: "." | ",", other: string) =>
    power && digits.includes(other) ? Number.NaN : sign * magnitude(digits, mark, exponent) + 0;
  const [point, comma] = [read(".", ","), read(",", ".")];
  if (Number.isNaN(point) && Number.isNaN(comma)) return undefined;
  return { ".": point, ",": comma, money: !!(before ?? after ?? last), unit: unit.toLowerCase() };
}

/** The decimal mark that a number proves, if only one can have written it. */
export function provenMark(number: WrittenNumber): "." | "," | undefined {
  if (Number.isNaN(number["."])) return ",";
  return Number.isNaN(number[","]) ? "." : undefined;
}

/** Whether it has two readings, as `1.204` has. */
export function isAmbiguous(number: WrittenNumber): boolean {
  return !provenMark(number) && number["."] !== number[","];
}

/** The value for judging what a column is, before its decimal mark is known. NaN for text. */
export function roughValue(cell: string | number): number {
  const number = parseNumber(cell);
  return number ? number[provenMark(number) ?? "."] : Number.NaN;
}
