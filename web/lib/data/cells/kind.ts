import type { Cell } from "../table.ts";
import { parseDate } from "./dates.ts";
import { parseNumber } from "./numbers.ts";
import { fold, wordSet } from "./words.ts";

export type Kind = "empty" | "unknown" | "number" | "date" | "text";

const UNKNOWN = wordSet(`na nan null none nil missing unknown tbd tbc nvt
  closed geschlossen ferme cerrado chiuso gesloten fechado stangt lukket stengt`);

/** `n/a`, a dash, `closed`, or a spreadsheet's error such as `#DIV/0!`. */
function meansUnknown(text: string): boolean {
  if (/^(#[A-Z][A-Z/0_]*[!?]|#N\/?[AV]|#{2,}|\\N)$/.test(text)) return true;
  const letters = fold(text).replace(/[\s./<>?*_–—−-]/g, "");
  return letters === "" || UNKNOWN.has(letters) || /^[kns][./] ?[abcdv]\.?$/i.test(text);
}

export function kindOf(cell: Cell): Kind {
  if (cell === "") return "empty";
  if (typeof cell === "number" || parseNumber(cell)) return "number";
  if (parseDate(cell)) return "date";
  return cell.length < 20 && meansUnknown(cell) ? "unknown" : "text";
}

export function isValue(kind: Kind | undefined): boolean {
  return kind === "number" || kind === "date";
}

/** What most of these cells are. A tie goes to numbers, then to dates. */
export function commonKind(kinds: readonly Kind[]): Kind {
  const counts = { number: 0, date: 0, text: 0, empty: 0, unknown: 0 };
  for (const kind of kinds) counts[kind]++;
  const most = Math.max(counts.number, counts.date, counts.text, 1);
  return (["number", "date", "text"] as const).find((kind) => counts[kind] === most) ?? "empty";
}
