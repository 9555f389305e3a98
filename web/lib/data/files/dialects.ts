import { parseDate } from "../cells/dates.ts";

// Text that is nearly CSV, rewritten as CSV.

/** A quote opens a field only as its first character, so `a, "b, c"` needs its space removed. */
export function closeUpQuotes(text: string, delimiter: string): string {
  if (!/^ +"/.test(text) && !new RegExp(`[${delimiter}\n] +"`).test(text)) return text;
  return text.replace(new RegExp(`(^|[${delimiter}]) *((?:"[^"]*")+)`, "gm"), "$1$2");
}

/** Doubles the quotes that a careless export leaves in `"12" pizza"`, `"12\" pizza"` or `"Big" tea`. */
export function repairQuotes(text: string, delimiter: string): string {
  const [end, other] = [`(?=[${delimiter}]|$)`, `[^${delimiter}\\r\\n]`];
  const sound = `"[^"]*(?:""[^"]*)*" *${end}`;
  const careless = `"[^"${delimiter}\\r\\n]*"${other}*`;
  return text.replace(
    new RegExp(`(?<=^|[${delimiter}])(?:${sound}|(${careless}))`, "gm"),
    (whole, field?: string) => {
      if (field === undefined) return whole;
      const meant = /^"(.*)" *$/.exec(field)?.[1]?.replaceAll('\\"', '"') ?? field;
      // With an odd quote left over, a quoted field may go on past the delimiter.
      if (meant === field && field.split('"').length % 2 === 0) return whole;
      return `"${meant.replaceAll('"', '""')}"`;
    },
  );
}

const QUOTED = '("[^"\\n]*")';
/** Where columns are lined up, one space may be inside a name or a date. */
const WIDE_GAP = new RegExp(String.raw`${QUOTED}| {2,}|(?<=\d) (?=-?\d[\d.,]*(?: {2}|\r?$))`, "g");
/** Otherwise a space separates unless it is between two words, as in `Rye bread`. */
const BESIDE_NUMBER = new RegExp(String.raw`${QUOTED}|(?<=[\d"]) +|(?<! ) +(?=-?[\d"])`, "g");
const ANY_GAP = new RegExp(`${QUOTED}| +`, "g");
/** `14 Mar 2024: 23`. */
const DATE_AND_NUMBER = /^(.{6,40}?)(?::| -)? +(\S+)$/;

const isDay = (text: string) => !text.includes(":") && parseDate(text);

export function spacesToTabs(text: string): string {
  const lines = text.split("\n").map((line) => line.trim());
  const filled = lines.slice(0, 100).filter(Boolean);
  const share = (test: (line: string) => unknown) => filled.filter(test).length / filled.length;
  const isAligned = share((line) => line.includes("  ")) > 0.8;
  const isDateList = share((line) => isDay(DATE_AND_NUMBER.exec(line)?.[1] ?? "")) > 0.5;
  const split = (line: string) => {
    const hasDigits = /\d/.test(line);
    if (isDateList && hasDigits) return line.replace(DATE_AND_NUMBER, "$1\t$2");
    const gap = isAligned ? WIDE_GAP : hasDigits ? BESIDE_NUMBER : ANY_GAP;
    return line.replace(gap, (_, quoted?: string) => quoted ?? "\t");
  };
  return lines.map(split).join("\n");
}

/** R and pandas number the rows, but give those numbers no place in the header. */
export function withCorner(text: string, delimiter: string): string {
  const lines = text.slice(0, 10_000).split("\n", 4);
  const [header = [], ...rows] = lines.map((line) => line.trim().split(delimiter));
  // Between commas, 1,3,5 could be day 1 and 3,5.
  const index = delimiter === "," ? /^"(\d)"$/ : /^"?(\d)"?$/;
  const numbers = rows.map(([first = ""]) => index.exec(first)?.[1]).join("");
  const isOneShort = rows.every((row) => row.length === header.length + 1 && row.at(-1));
  return isOneShort && (numbers === "012" || numbers === "123") ? delimiter + text : text;
}

/** The numbers of `[23, 31, 18]`, as a program prints them, one to a line. */
export function bracketedList(text: string): string | undefined {
  const inside = /^\s*\[([\d\s.,e+-]+)\]\s*$/.exec(text)?.[1];
  return inside?.trim().replace(/[\s,]+/g, "\n");
}
