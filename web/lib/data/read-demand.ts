import { refuseStrayOptions } from "../../../wasm/api/requests/shapes.ts";
import { invalid } from "./errors.ts";
import { decode } from "./files/encoding.ts";
import { formatOf } from "./files/format.ts";
import type { Progress } from "./files/split.ts";
import { readText } from "./files/text.ts";
import { checkOptions, toBytes } from "./options.ts";
import { type Origin, readTable } from "./read-table.ts";
import { readWorkbook } from "./read-workbook.ts";
import type { Demand, ReadOptions } from "./types.ts";

const STEPS = 100;
/** Splitting the file into cells is most of the work. */
const SPLITTING_SHARE = 0.9;

function readTextFile(bytes: Uint8Array, options: ReadOptions, progress: Progress): Demand {
  if (options.sheet !== undefined) {
    throw invalid("sheet", "sheet is for a workbook, but this file is text. Leave it out.");
  }
  const { text, encoding, note } = decode(bytes, options.encoding);
  const table = readText(text, options, progress);
  const origin: Origin = { format: "text", encoding, sheets: [], sheet: null };
  const { demand } = readTable(table, options, origin);
  if (note) demand.notes.unshift(note);
  return demand;
}

/**
 * Reads a sales file, CSV or XLSX, into a series of demand for each product.
 * Rejects with `AMBIGUOUS_FILE` where the bytes cannot decide, naming the option that does.
 */
export function readDemand(
  bytes: Uint8Array | ArrayBuffer | Blob,
  options?: ReadOptions,
): Promise<Demand>;
export async function readDemand(
  bytes: unknown,
  options: unknown = {},
  ...stray: unknown[]
): Promise<Demand> {
  refuseStrayOptions("readDemand", 2, stray);
  const checked = checkOptions(options);
  const contents = await toBytes(bytes);
  let reported = -1;
  const report = (done: number) => {
    if (done <= reported) return;
    reported = done;
    checked.onProgress?.({ done, total: STEPS });
  };
  const read = formatOf(contents) === "xlsx" ? readWorkbook : readTextFile;
  const demand = read(contents, checked, (share) =>
    report(Math.floor(share * SPLITTING_SHARE * STEPS)),
  );
  report(STEPS);
  return demand;
}
