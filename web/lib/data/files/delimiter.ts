import Papa from "papaparse";
import { isValue, kindOf } from "../cells/kind.ts";
import { parseNumber } from "../cells/numbers.ts";
import { ambiguous } from "../errors.ts";
import { quote } from "../report.ts";
import type { DecimalMark, Delimiter, Reading } from "../types.ts";
import { spacesToTabs } from "./dialects.ts";

/** The comma is last, because it loses a tie: the others never occur inside a number. */
const MARKS: Delimiter[] = ["\t", ";", "|", ","];
export const DELIMITERS: Delimiter[] = [...MARKS, " "];

const SAMPLE_LINES = 100;
const SAMPLE_CHARACTERS = 2_000_000;
const SAMPLE_FIELDS = 60;

/** How many characters a delimiter sets free as numbers and dates; a half if it only splits text. */
function score(sample: string, delimiter: Delimiter): number {
  const { data } = Papa.parse<string[]>(sample, { delimiter, newline: "\n" });
  const split = data.filter((row) => row.length > 1);
  const fields = split.flatMap((row) => row.slice(0, SAMPLE_FIELDS));
  const values = fields.filter((field) => isValue(kindOf(field.trim())));
  return values.join("").length + Math.min(split.length, 1) / 2;
}

/** Whether a mark splits a header that has no comma, and the rows below into as many fields. */
function splitsHeader(lines: string[], mark: Delimiter): boolean {
  const first = lines.findIndex((line) => line.includes(mark));
  const [header = "", ...rows] = lines.slice(first).filter((line) => line.trim() !== "");
  const names = header.split(mark);
  if (header.includes(",") || names.filter((name) => name.trim()).length < 2) return false;
  const fits = rows.map((row) => row.split(mark).length === names.length);
  return fits[0] === true && 2 * fits.filter(Boolean).length > fits.length;
}

/** Whether lines such as `3,5` are one column of numbers, and not two. */
function commasAreInNumbers(lines: string[], decimal?: DecimalMark): boolean {
  const first = lines.findIndex((line) => parseNumber(line));
  const body = lines.slice(first).filter((line) => /^[^\p{L}]*\d/u.test(line));
  const numbers = body.map(parseNumber).filter((number) => number !== undefined);
  if (first < 0 || numbers.length < body.length) return false;
  const heading = lines.slice(0, first).findLast((line) => line !== "") ?? "";
  if (heading.includes(",") && body.every((line) => line.includes(","))) return false;
  if (heading.includes(",") && lines[first - 1] && !/^".*"$/.test(heading)) return false;
  if (lines[first - 1] || body.some((line) => !line.includes(","))) return true;

  const fits = (mark: DecimalMark) => numbers.every((number) => !Number.isNaN(number[mark]));
  if (decimal) return fits(decimal);
  const text = lines[first] as string;
  const reading = (options: Reading["options"], label: string, meaning: unknown): Reading => ({
    options,
    label,
    examples: [{ text, meaning: String(meaning) }],
  });
  const readings = [
    ...(fits(",") ? [reading({ decimal: "," }, "a decimal comma", numbers[0]?.[","])] : []),
    ...(fits(".") ? [reading({ decimal: "." }, "thousands", numbers[0]?.["."])] : []),
    reading({ delimiter: "," }, "separate columns", text.replaceAll(",", " and ")),
  ];
  if (readings.length === 1) return false;
  throw ambiguous("decimal", `What does the comma in ${quote(text)} mean?`, readings);
}

/** Whether most lines are no one value, but fall at their spaces into like rows that hold a number. */
function spacesSeparate(lines: string[]): boolean {
  const filled = lines.filter((line) => line !== "");
  const rows = spacesToTabs(filled.join("\n"))
    .split("\n")
    .map((line) => line.split("\t", SAMPLE_FIELDS));
  const [only] = rows;
  const areNumbers = (row: string[]) => row.every((field) => parseNumber(field));
  if (only && rows.length === 1) return only.length > 2 && areNumbers(only);
  const width = rows.map((row) => row.length).sort((a, b) => a - b)[rows.length >> 1] ?? 0;
  // A heading of one word has one column under it, even of names such as `Product 1`.
  if (/^\p{L}+$/u.test(lines[0] ?? "") && /\d/.test(lines[1] ?? "")) return false;
  const fitting = rows.filter(
    (row, index) =>
      row.length === width &&
      kindOf(filled[index] ?? "") === "text" &&
      row.some((field) => parseNumber(field)) &&
      row.every((field) => !field.includes(",") || parseNumber(field)),
  );
  return width > 1 && 2 * fitting.length > rows.length;
}

/** `null` for a single column. */
export function detectDelimiter(text: string, decimal?: DecimalMark): Delimiter | null {
  const lines = text.slice(0, SAMPLE_CHARACTERS).trimStart().split("\n", SAMPLE_LINES);
  const sample = lines.join("\n");
  let best: Delimiter | null = null;
  let bestScore = 0;
  for (const delimiter of MARKS.filter((candidate) => sample.includes(candidate))) {
    // In `2024-03-14, early;5` the comma sets more free, and only the header tells.
    if (delimiter === "," && best && bestScore > 1 && splitsHeader(lines, best)) break;
    const candidateScore = score(sample, delimiter);
    if (candidateScore > bestScore) [best, bestScore] = [delimiter, candidateScore];
  }
  const trimmed = lines.map((line) => line.trim());
  if ((best === null || best === ",") && spacesSeparate(trimmed)) return " ";
  return best === "," && commasAreInNumbers(trimmed, decimal) ? null : best;
}
