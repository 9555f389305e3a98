import type { Kind } from "./fields.ts";

/** One spelling for each meaning: items between commas, rows between semicolons. */
export function tidy(text: string): string {
  return text
    .trim()
    .replace(/\s+/g, (space) => (space.includes("\n") ? ";" : " "))
    .replace(/ ?([,;]) ?/g, "$1");
}

/**
 * A list that was typed or pasted on several lines. Where a line may be one number with a comma
 * inside it ("1,5" or "1,200"), the lines are joined by spaces, which `toList` then refuses.
 */
export function onOneLine(text: string): string {
  const lines = text.trim().split(/,?\s*\n\s*/);
  const hasInnerComma = lines.some((line) => /^-?\d+,\d+$/.test(line));
  return lines.join(hasInnerComma || !text.includes(",") ? " " : ",");
}

export function toText(value: unknown): string {
  if (!Array.isArray(value)) return String(value ?? "");
  return value.map(toText).join(Array.isArray(value[0]) ? ";" : ",");
}

/** What is not a number stays text, so that the library's check names it in its message. */
function toItem(text: string): number | string {
  return text !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** One separator or the other, so that decimal commas ("1,5 2,5") are refused, not misread. */
function toList(text: string): (number | string)[] {
  return text === "" ? [] : text.split(text.includes(",") ? "," : " ").map(toItem);
}

/** Reads tidy text. */
export function toValue(text: string, kind: Kind): unknown {
  switch (kind) {
    case "choice":
      return text;
    case "number":
      return toItem(text);
    case "optional":
      return text === "" ? null : toItem(text);
    case "numbers":
      return toList(text).length > 1 ? toList(text) : toItem(text);
    case "list":
    case "methods":
      return toList(text);
    case "matrix":
      return text.split(";").filter(Boolean).map(toList);
  }
}
