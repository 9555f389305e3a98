import Papa from "papaparse";
import { checkLimit } from "../limits.ts";
import { Table } from "../table.ts";
import { closeUpQuotes } from "./dialects.ts";

/** Rows are dropped chunk by chunk, while collecting them is still cheap. */
const CHUNK = 1 << 16;
/** Papa Parse recurses once for each chunk of a stream. */
const MOST_CHUNKS = 500;
/** Papa Parse rescans an unfinished row with each chunk, so a row's length must be bounded. */
const LONGEST_ROW = 1 << 23;

export type Progress = (share: number) => void;
type Parsed = Papa.ParseResult<string[]>;
/** Is given the next rows, and the position in the text that has been reached. */
type Taker = (rows: string[][], position: number) => void;

/** The place of the quote that opens a field, after any spaces; -1 if there is none. */
function openingPlace(field: string): number {
  let place = 0;
  while (place < field.length && field[place] === " ") place++;
  return place < field.length && field[place] === '"' ? place : -1;
}

function closingPlace(field: string): number {
  return field.length - (field[field.length - 1] === "\r" ? 2 : 1);
}

/** Whether a field is in quotes that hold more than plain text: a delimiter, a quote, a line's end. */
function needsQuotes(field: string): boolean {
  const opening = openingPlace(field);
  return opening >= 0 && field.indexOf('"', opening + 1) !== closingPlace(field);
}

function dropQuotes(row: string[]): void {
  for (let index = 0; index < row.length; index++) {
    const field = row[index] as string;
    const opening = openingPlace(field);
    if (opening >= 0) row[index] = field.slice(opening + 1, closingPlace(field));
  }
}

function parseChunk(text: string, delimiter: string, fastMode: boolean): Parsed {
  // Without a callback, Papa Parse would keep the rows in a second array, out of reach.
  const results: Parsed[] = [];
  const chunk = (result: Parsed) => results.push(result);
  Papa.parse(text, { delimiter, newline: "\n", fastMode, chunk } as Papa.ParseConfig);
  return results[0] as Parsed;
}

/**
 * The rows of some whole lines. Papa Parse is two or three times quicker when it ignores quotes, so
 * it heeds them only in the lines that need it. Nothing if many do, or if one is not a sound row.
 */
function splitLines(lines: string, delimiter: string): string[][] | undefined {
  const rows = parseChunk(lines, delimiter, true).data;
  if (!lines.includes('"')) return rows;
  const places: number[] = [];
  let needy = "";
  rows.forEach((row, place) => {
    if (row.some(needsQuotes)) {
      places.push(place);
      needy += `${row.join(delimiter)}\n`;
    } else dropQuotes(row);
  });
  if (places.length === 0) return rows;
  if (places.length > rows.length / 2) return undefined;
  // A quote that is left open runs into this last row, and so changes the count.
  const { data, errors } = parseChunk(closeUpQuotes(`${needy}"end"`, delimiter), delimiter, false);
  if (errors.length > 0 || data.length !== places.length + 1) return undefined;
  places.forEach((place, index) => {
    rows[place] = data[index] as string[];
  });
  data.length = 0;
  return rows;
}

/** Passes on rows for as long as each is one line. Returns the position of the text that is left. */
function readLines(text: string, delimiter: string, take: Taker): number {
  let start = 0;
  while (start < text.length) {
    const end = text.indexOf("\n", start + CHUNK);
    if (end < 0 || end - start > LONGEST_ROW) break;
    const rows = splitLines(text.slice(start, end), delimiter);
    if (!rows) break;
    start = end + 1;
    take(rows, start);
  }
  return start;
}

/** Passes on rows of any kind. It stops at a chunk with a broken row, and returns that row's place in it. */
function readStream(text: string, delimiter: string, take: Taker): number | undefined {
  const chunkSize = Math.max(CHUNK, Math.ceil(text.length / MOST_CHUNKS));
  let fed = 0;
  let unfinished = 0;
  let broken: number | undefined;
  const chunk = ({ data, errors }: Parsed, parser: Papa.Parser) => {
    // The row that a chunk cuts short is parsed again with the next.
    const error = errors.find(({ row }) => row !== undefined && row < data.length);
    unfinished = data.length > 0 ? 0 : unfinished + chunkSize;
    if (unfinished > LONGEST_ROW) {
      checkLimit("columns", text.slice(fed - unfinished + chunkSize, fed).split(delimiter).length);
    }
    if (error || unfinished > LONGEST_ROW) {
      broken = error?.row ?? 0;
      parser.abort();
      return;
    }
    fed = Math.min(fed + chunkSize, text.length);
    take(data, fed);
  };
  // Papa Parse streams a string as it does a file, though its types offer that only for files.
  Papa.parse(text, { delimiter, newline: "\n", chunkSize, chunk } as Papa.ParseConfig);
  return broken;
}

/** The table, or the number of the first row whose quotation marks make no sense. */
export function split(text: string, delimiter: string, progress: Progress): Table | number {
  const table = new Table();
  let rowNumber = 0;
  const take: Taker = (rows, position) => {
    for (const row of rows) table.addRow(++rowNumber, row);
    // Papa Parse holds on to the array, which would keep the rows alive.
    rows.length = 0;
    progress(position / (text.length || 1));
  };
  const rest = readLines(text, delimiter, take);
  const tidy = closeUpQuotes(text.slice(rest), delimiter);
  const broken = readStream(tidy, delimiter, (rows, fed) => take(rows, rest + fed));
  return broken === undefined ? table : rowNumber + broken + 1;
}
