import { fixed } from "../../../kit/format.ts";
import { inRange, type Range } from "./settings.ts";

export type Typed = { value: number | null } | { problem: string };

/**
 * Reads a number typed with a decimal point or a decimal comma; nothing typed is `null`.
 * `<input type="number">` will not do: in English it turns 2,50 into 250 without a word.
 * `localMark` is the decimal mark of the person's language, which settles "1.200".
 */
export function parseTyped(text: string, range: Range, localMark: string): Typed {
  const typed = text
    .replace(/[$£€¥₹]/g, "")
    .replace("−", "-")
    .trim();
  if (text.trim() === "") return { value: null };
  if (!/^-?(\d+[.,]?\d*|[.,]\d+)$/.test(typed)) return { problem: "Type a number, such as 2.50." };

  const [, whole, mark, digits] = /^(-?[1-9]\d{0,2})([.,])(\d{3})$/.exec(typed) ?? [];
  if (mark && mark !== localMark) {
    return { problem: `Type ${whole}${digits} or ${whole}${localMark}${digits}.` };
  }
  const value = Number(typed.replace(",", "."));
  if (inRange(value, range)) return { value };
  if (value < range.min) return { problem: `Type ${fixed(range.min)} or more.` };
  if (value > range.max) return { problem: `Type ${fixed(range.max)} or less.` };
  return { problem: "Type a whole number." };
}

/** The text that `parseTyped` reads back as `value`. */
export function typedText(value: number | null | undefined, localMark: string): string {
  const text = value?.toLocaleString("en", { useGrouping: false, maximumFractionDigits: 20 });
  return text?.replace(".", localMark) ?? "";
}
