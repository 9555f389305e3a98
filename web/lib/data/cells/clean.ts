import type { Cell } from "../value-list.ts";

/** Below U+0300 nothing combines, so such text is already in normal form. */
const PLAIN_TEXT = /^(?!=)[ -~\xa0-\u02ff\u202f€]*$/;
/** A terminal's colour codes, other control characters, and marks of no width. */
const INVISIBLE =
  /\p{Cc}\[[\d;]*m|(?![\t\n])\p{Cc}|[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/gu;

/** Removes what a spreadsheet would not show: outer spaces, control characters, `="007"`. A ditto mark is empty too. */
export function clean(raw: Cell): Cell {
  if (typeof raw === "number") return raw;
  const trimmed = raw.trim();
  if (PLAIN_TEXT.test(trimmed)) return trimmed;
  return raw
    .replace(INVISIBLE, "")
    .trim()
    .replace(/^="(.*)"$/, "$1")
    .replace(/^〃$/, "")
    .normalize("NFC");
}

export function isBlank(raw: Cell): boolean {
  if (typeof raw === "number") return false;
  const first = raw.charCodeAt(raw[0] === " " ? 1 : 0);
  return !(first > 0x20 && first < 0x7f) && clean(raw) === "";
}
