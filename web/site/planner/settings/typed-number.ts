import { inRange, type Range } from "./settings.ts";

export type Typed = { value: number | null } | { problem: string };

/** Drops the noise in a product such as 3 × 0.1. */
export const tidy = (value: number): number => Number(value.toPrecision(15));

/**
 * Reads a number typed with a decimal point or a decimal comma; nothing typed is `null`.
 * `<input type="number">` will not do: in English it turns 2,50 into 250 without a word.
 * `localMark` is the decimal mark of the person's language, which settles "1.200".
 */
export function parseTyped(text: string, range: Range, localMark: string): Typed {
  const typed = text
    .replace(range.percent ? /%/g : /(?!¢)\p{Sc}/gu, "")
    .replace("−", "-")
    .trim();
  if (text.trim() === "") return { value: null };
  if (!/^-?(\d+[.,]?\d*|[.,]\d+)$/.test(typed)) {
    return { problem: `Type a number, such as ${range.whole || range.percent ? 30 : "2.50"}.` };
  }

  const [, whole, mark, digits] = /^(-?[1-9]\d{0,2})([.,])(\d{3})$/.exec(typed) ?? [];
  if (mark && mark !== localMark) {
    return { problem: `Type ${whole}${digits} or ${whole}${localMark}${digits}.` };
  }
  const number = Number(typed.replace(",", "."));
  const value = range.percent ? tidy(number / 100) : number;
  if (inRange(value, range)) return { value };
  const limit = (bound: number) => typedText(bound, range, localMark);
  if (value < range.min) return { problem: `Type ${limit(range.min)} or more.` };
  if (value > range.max) return { problem: `Type ${limit(range.max)} or less.` };
  return { problem: "Type a whole number." };
}

/** The text that `parseTyped` reads back as `value`. */
export function typedText(value: number | null | undefined, range: Range, localMark: string) {
  if (value === null || value === undefined) return "";
  return (range.percent ? tidy(value * 100) : value)
    .toLocaleString("en", { useGrouping: false, maximumFractionDigits: 20 })
    .replace(".", localMark);
}
