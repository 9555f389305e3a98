import type { DroError } from "../../../wasm/api/error.ts";

export type DecimalMark = "." | ",";
/** A space stands for any run of spaces. */
export type Delimiter = "," | ";" | "\t" | "|" | " ";
export type DateOrder = "dmy" | "mdy" | "ymd";
export type Period = "day" | "week" | "month" | "quarter" | "year";

/**
 * - `"columns"`: a column for each product, with or without a date.
 * - `"rows"`: a row for each sale, or for each product and day. Rows are summed by day.
 * - `"periods-across"`: a row for each product, a column for each period.
 */
export type Layout = "columns" | "rows" | "periods-across";

/** Every option overrides a guess. Columns are named as in `source.columns`, in any letter case. */
export interface ReadOptions {
  /** The column of dates, or `null` to read the rows undated, in the file's order. */
  date?: string | null;
  /** The column of product names, or `null` if there is none. */
  product?: string | null;
  /**
   * The column of quantities, or several where each product has a column.
   * `null` counts each row as one item sold.
   */
  quantity?: string | readonly string[] | null;
  /** A sheet's name. Default: the first sheet with data. */
  sheet?: string;
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
  /** Days with no rows are left out (`"closed"`, the default) or filled with zeros. */
  missing?: "closed" | "zero";
  layout?: Layout;
  /** The row that names the columns, counting from 1, or `null` if none does. */
  header?: number | null;
  /** What separates a text file's columns, or `null` if it has only one. */
  delimiter?: Delimiter | null;
  /** A text file's encoding, as `TextDecoder` names it: `"windows-1250"`. */
  encoding?: string;
  /** Called as the file is read. `done / total` rises to 1. */
  onProgress?: (progress: ReadProgress) => void;
}

export interface ReadProgress {
  done: number;
  total: number;
}

export interface Series {
  name: string;
  /** One for each of `dates`; `null` where demand is unknown. */
  values: (number | null)[];
}

export interface Demand {
  /** ISO days in order, or `null` if the file has no dates. A month is dated by its first day. */
  dates: string[] | null;
  series: Series[];
  /** What was assumed or skipped, in plain words. */
  notes: string[];
  /** How the file was understood. Unlike `dates` and `series`, it depends on how it was saved. */
  source: Source;
}

export interface Source {
  format: "text" | "xlsx";
  /** `null` for a workbook. */
  encoding: string | null;
  /** `null` for a workbook, or for text with one column. */
  delimiter: Delimiter | null;
  /** The names of a workbook's sheets; empty for text. */
  sheets: string[];
  sheet: string | null;
  layout: Layout;
  /** The row that names the columns, counting from 1, or `null`. */
  header: number | null;
  columns: Column[];
  /** `null` if no number depended on it. */
  decimal: DecimalMark | null;
  /** `null` if no date depended on it. */
  dateOrder: DateOrder | null;
  /** The spacing of `dates`; `null` if there are none. */
  period: Period | null;
  /** Periods between the first and the last that have no rows, whatever `missing` did with them. */
  missingDates: string[];
  /** How many rows went into the series. */
  rows: number;
  skipped: Skipped[];
  /** Negative quantities, by series. They are subtracted from their day. */
  refunds: { name: string; rows: number; quantity: number }[];
}

export interface Column {
  /** The header, made unique, or `"Column 3"` where there is none. */
  name: string;
  /** With periods across, each period's column is a `"quantity"`. */
  role: "date" | "product" | "quantity" | "ignored";
  /** Why a column is ignored, such as `"prices or amounts of money"`. */
  reason?: string;
  /** Its first few cells. */
  examples: string[];
}

/** Rows that were left out for one reason. */
export interface Skipped {
  /** Such as `"totals"` or `"no product name"`. */
  reason: string;
  count: number;
  /** The first few row numbers, counting from 1. */
  rows: number[];
}

/** One way to read an ambiguous file. */
export interface Reading {
  /** Merge these into the options and read again. */
  options: Omit<ReadOptions, "onProgress">;
  /** Such as `"Day first"`. */
  label: string;
  /** Cells of the file, and what each would mean. */
  examples: { text: string; meaning: string }[];
}

/** What `readDemand` throws where the bytes cannot decide. `field` is the option that settles it. */
export interface AmbiguousFileError extends DroError {
  readonly code: "AMBIGUOUS_FILE";
  readonly field: keyof ReadOptions;
  /** For a person, with no mention of options: `"Is 03/04/2024 in April or in March?"`. */
  readonly question: string;
  readonly readings: Reading[];
}
