import { DroError } from "../../../wasm/api/error.ts";
import { refuseStrayOptions } from "../../../wasm/api/requests/shapes.ts";
import { invalid, NoDataError } from "./errors.ts";
import { decode } from "./files/encoding.ts";
import { formatOf } from "./files/format.ts";
import type { Progress } from "./files/split.ts";
import { packedLines, readText } from "./files/text.ts";
import { openWorkbook, type Sheet } from "./files/workbook.ts";
import { findNamed, listNames } from "./layout/fields.ts";
import { checkOptions, toBytes } from "./options.ts";
import { type Origin, readTable } from "./read-table.ts";
import { plural, quote } from "./report.ts";
import { uprightList } from "./reshape/list.ts";
import type { Table } from "./table.ts";
import type { Demand, ReadOptions } from "./types.ts";

const STEPS = 100;
/** Splitting the file into cells is most of the work. */
const SPLITTING_SHARE = 0.9;

function readCells(table: Table, options: ReadOptions, origin: Origin): Demand {
  const packed = options.delimiter === null ? undefined : packedLines(table);
  const inner = packed === undefined ? { table, ...origin } : readText(packed, options, () => {});
  const upright = options.layout || options.header ? undefined : uprightList(inner.table);
  const demand = readTable(upright ?? inner.table, options, {
    ...origin,
    delimiter: inner.delimiter,
  });
  if (upright) demand.notes.unshift("The list of numbers was read as one product's history.");
  return demand;
}

function readTextFile(bytes: Uint8Array, options: ReadOptions, progress: Progress): Demand {
  if (options.sheet !== undefined) {
    throw invalid("sheet", "sheet is for a workbook, but this file is text. Leave it out.");
  }
  const { text, encoding, note } = decode(bytes, options.encoding);
  const { table, delimiter } = readText(text, options, progress);
  const origin: Origin = { format: "text", encoding, delimiter, sheets: [], sheet: null };
  const demand = readCells(table, options, origin);
  if (note) demand.notes.unshift(note);
  return demand;
}

/** A cover sheet may hold a stray number or a list of totals, but hardly a history. */
function isHistory({ dates, series }: Demand): boolean {
  const known = series[0]?.values.filter((value) => value !== null).length ?? 0;
  return (dates?.length ?? 0) > 1 || known > 2;
}

function readWorkbook(bytes: Uint8Array, options: ReadOptions, progress: Progress): Demand {
  if (options.encoding !== undefined) {
    throw invalid("encoding", "encoding is for text, but this file is a workbook. Leave it out.");
  }
  const all = openWorkbook(bytes);
  const sheets = all.map(({ name }) => name);
  const read = (sheet: Sheet) => {
    const { table, uncalculated } = sheet.read(progress);
    const origin: Origin = {
      format: "xlsx",
      encoding: null,
      delimiter: null,
      sheets,
      sheet: sheet.name,
    };
    const stale = `The results of ${plural(uncalculated, "formula")} were not saved, and are unknown. Open the workbook in a spreadsheet and save it again.`;
    try {
      const demand = readCells(table, options, origin);
      if (uncalculated > 0) demand.notes.unshift(stale);
      return demand;
    } catch (error) {
      if (!(error instanceof NoDataError)) throw error;
      const message = error.message.replace("The file", "It");
      throw new NoDataError(
        `Sheet ${quote(sheet.name)}: ${message}${uncalculated > 0 ? ` ${stale}` : ""}`,
      );
    }
  };
  if (options.sheet !== undefined) return read(findNamed(all, options.sheet, "sheet"));

  let demand: Demand | undefined;
  const failures: DroError[] = [];
  for (const sheet of all.toSorted((a, b) => Number(a.hidden) - Number(b.hidden))) {
    try {
      const found = read(sheet);
      if (!demand || isHistory(found)) demand = found;
      if (isHistory(found)) break;
    } catch (error) {
      // A column that an option names may be on a later sheet.
      const isElsewhere = error instanceof DroError && error.code === "INVALID_ARGUMENT";
      if (!(error instanceof NoDataError || isElsewhere)) throw error;
      failures.push(error as DroError);
    }
  }
  if (!demand) {
    const reasons = failures.slice(0, 3).map(({ message }) => message);
    throw (
      failures.find(({ code }) => code === "INVALID_ARGUMENT") ??
      new NoDataError(["No sheet holds sales.", ...reasons].join(" "))
    );
  }
  const { sheet } = demand.source;
  const others = all.filter(({ name }) => name !== sheet);
  if (others.length > 0) {
    demand.notes.unshift(`Read the sheet ${quote(sheet ?? "")}, and not ${listNames(others)}.`);
  }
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
