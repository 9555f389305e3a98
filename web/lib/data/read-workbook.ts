import { DroError } from "../../../wasm/api/error.ts";
import { invalid, NoDataError } from "./errors.ts";
import type { Progress } from "./files/split.ts";
import { openWorkbook, type Sheet } from "./files/workbook.ts";
import { findNamed, listNames } from "./layout/fields.ts";
import { senseOf } from "./layout/names.ts";
import { type Outcome, readTable } from "./read-table.ts";
import { plural, quote } from "./report.ts";
import type { Demand, ReadOptions } from "./types.ts";

function readSheet(sheet: Sheet, all: Sheet[], options: ReadOptions, progress: Progress): Outcome {
  const { table, uncalculated } = sheet.read(progress);
  const stale = `The results of ${plural(uncalculated, "formula")} were not saved, and are unknown. Open the workbook in a spreadsheet and save it again.`;
  const sheets = all.map(({ name }) => name);
  try {
    const outcome = readTable(table, options, {
      format: "xlsx",
      encoding: null,
      sheets,
      sheet: sheet.name,
    });
    if (uncalculated > 0) outcome.demand.notes.unshift(stale);
    return outcome;
  } catch (error) {
    if (!(error instanceof NoDataError)) throw error;
    const message = `Sheet ${quote(sheet.name)}: ${error.message.replace("The file", "It")}`;
    throw new NoDataError(uncalculated > 0 ? `${message} ${stale}` : message);
  }
}

const DATED_SALES = 4;

/** A cover sheet may hold a stray number, and a helper sheet dates, prices or the weather. */
function likenessToSales({ demand: { dates, series }, holdsSales }: Outcome): number {
  if (dates && dates.length > 1) return holdsSales ? DATED_SALES : 2;
  const isHistory = (series[0]?.values.filter((value) => value !== null).length ?? 0) > 2;
  return Number(holdsSales) + (isHistory ? 2 : 0);
}

const isAside = ({ name }: Sheet) =>
  ["stock", "flow", "price", "conditions", "derived"].includes(senseOf(name).meaning);

/** Reads the sheet that is named, or the first visible one of those that look most like sales. */
export function readWorkbook(bytes: Uint8Array, options: ReadOptions, progress: Progress): Demand {
  if (options.encoding !== undefined) {
    throw invalid("encoding", "encoding is for text, but this file is a workbook. Leave it out.");
  }
  const all = openWorkbook(bytes);
  const read = (sheet: Sheet) => readSheet(sheet, all, options, progress);
  if (options.sheet !== undefined) return read(findNamed(all, options.sheet, "sheet")).demand;

  let best: Outcome | undefined;
  const failures: DroError[] = [];
  const visible = all.filter(({ hidden }) => !hidden);
  for (const sheet of visible.toSorted((a, b) => Number(isAside(a)) - Number(isAside(b)))) {
    try {
      const found = read(sheet);
      if (!best || likenessToSales(found) > likenessToSales(best)) best = found;
      if (likenessToSales(found) === DATED_SALES) break;
    } catch (error) {
      // An option's column may be on a later sheet, and so may sales whose layout is not in doubt.
      const mayBeElsewhere =
        error instanceof DroError &&
        (error.code === "INVALID_ARGUMENT" || error.field === "layout");
      if (!(error instanceof NoDataError || mayBeElsewhere)) throw error;
      failures.push(error as DroError);
    }
  }
  const question = failures.find(({ code }) => code === "AMBIGUOUS_FILE");
  if (question && (!best || likenessToSales(best) < 3)) throw question;
  if (!best) {
    const reasons = failures.slice(0, 3).map(({ message }) => message);
    const hidden = all.filter((sheet) => sheet.hidden);
    if (hidden.length > 0) reasons.push(`Hidden, and read only if named: ${listNames(hidden)}.`);
    throw (
      failures.find(({ code }) => code === "INVALID_ARGUMENT") ??
      new NoDataError(["No sheet holds sales.", ...reasons].join(" "))
    );
  }
  const { source, notes } = best.demand;
  const others = all.filter(({ name }) => name !== source.sheet);
  if (others.length > 0) {
    notes.unshift(`Read the sheet ${quote(source.sheet ?? "")}, and not ${listNames(others)}.`);
  }
  return best.demand;
}
