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

/**
 * Drops the quotes around a row's fields, halves doubled ones, and joins fields that were cut at a
 * delimiter inside quotes. It fails, part done, where a field does not end at its closing quote.
 */
function unquote(row: string[], delimiter: string): boolean {
  let kept = 0;
  for (let index = 0; index < row.length; index++) {
    let piece = row[index] as string;
    let start = openingPlace(piece) + 1;
    if (start > 0) {
      let head = "";
      let closing = piece.indexOf('"', start);
      while (closing < 0 || closing !== closingPlace(piece)) {
        if (closing < 0 && index + 1 < row.length) {
          head += piece.slice(start) + delimiter;
          piece = row[++index] as string;
          start = 0;
        } else if (closing >= 0 && piece[closing + 1] === '"') {
          head += piece.slice(start, closing + 1);
          start = closing + 2;
        } else return false;
        closing = piece.indexOf('"', start);
      }
      piece = head + piece.slice(start, closing);
    }
    row[kept++] = piece;
  }
  while (row.length > kept) row.pop();
  return true;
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
  for (let place = 0; place < rows.length; place++) {
    if (!unquote(rows[place] as string[], delimiter)) places.push(place);
  }
  if (places.length === 0) return rows;
  if (places.length > rows.length / 2) return undefined;
  const written = lines.split("\n");
  const needy = places.map((place) => `${written[place]}\n`).join("");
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
