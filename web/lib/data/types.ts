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

/**
 * What a column holds.
 * - `"product"`: a product's name, or a part of it, such as its variant, its code or its store.
 * - `"quantity"`: how many were sold. Where each product has a column, each of those.
 * - `"unit"`: what the quantity counts, such as kg or boxes.
 * - `"price"`: the price of one unit.
 * - `"stock"`: what was left at the end of the period, or a mark that it sold out.
 * - `"driver"`: something that the whole shop shares, such as the temperature or a holiday.
 * - `"status"`: whether a row is a sale, a refund, a cancelled order or another movement of stock.
 * - `"derived"`: follows from other columns, as a total, an amount or a weekday does. Not used.
 * - `"other"`: anything else, such as a receipt number or a customer. Not used.
 */
export type ColumnKind =
  | "date"
  | "product"
  | "quantity"
  | "unit"
  | "price"
  | "promotion"
  | "stock"
  | "driver"
  | "status"
  | "derived"
  | "other";

/** Every option overrides a guess. Columns are named as in `source.columns`, in any letter case. */
export interface ReadOptions {
  /** The column of dates, or `null` to read the rows undated, in the file's order. */
  date?: string | null;
  /**
   * The column of product names, or `null` if there is none. The values of several columns are
   * joined by " · ". Rows that differ only in other columns are added up.
   */
  product?: string | readonly string[] | null;
  /**
   * The column of quantities, or several where each product has a column.
   * `null` counts each row as one item sold.
   */
  quantity?: string | readonly string[] | null;
  /** The columns that are drivers; `[]` for none. */
  drivers?: readonly string[];
  /** The column of unit prices, or `null` for none. */
  price?: string | null;
  /** The column that marks promotions, or `null` for none. */
  promotion?: string | null;
  /** The column of stock left at the end of each period, or `null` for none. */
  stock?: string | null;
  /** The column that tells sales from cancelled orders and other rows, or `null` for none. */
  status?: string | null;
  /**
   * Corrects single columns, by name: `{ Store: "product", Rain: "driver" }`. The others are read
   * as they would be without it. For its columns it overrides the options above.
   */
  kinds?: Readonly<Record<string, ColumnKind>>;
  /** What an empty quantity means. Default: `"zero"` where each row is one order, else `"unknown"`. */
  blanks?: "unknown" | "zero";
  /** An IANA name, such as `"America/Los_Angeles"`. Times that carry a zone are moved into it. */
  timeZone?: string;
  /** Such as `"04:00"`: earlier sales count to the day before. */
  dayStarts?: string;
  /** A sheet's name. Default: the visible sheet that looks most like sales. */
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
  /** 1 in the periods of a promotion, else 0. Only where the file marks promotions. */
  promotion?: (0 | 1 | null)[];
  /** The price of one unit in each period. Only where the file has prices. */
  price?: (number | null)[];
  /** Whether each period ended with no stock. Only where the file has the stock. */
  soldOut?: (boolean | null)[];
  /**
   * Other names under which settings for this product may be stored, the likeliest first: its
   * earlier names in the file, and its name before a variant, a unit or a store was added to it.
   * Only where there are any.
   */
  formerly?: string[];
}

/** Something that the whole shop shares, such as the temperature or a holiday. */
export interface Driver {
  name: string;
  /** One for each of `dates`; `null` where it is unknown. Yes and no are 1 and 0. */
  values: (number | null)[];
}

export interface Demand {
  /** ISO days in order, or `null` if the file has no dates. A month is dated by its first day. */
  dates: string[] | null;
  series: Series[];
  /** Only where the file has any. */
  drivers?: Driver[];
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
  /** Signs that the file's days are not the shop's. Each is also among the notes. */
  hints: Hint[];
}

/** `option` is the one that corrects it. Only the person knows their time zone. */
export type Hint =
  | { code: "utc"; option: "timeZone"; message: string }
  | { code: "past-midnight"; option: "dayStarts"; value: string; message: string };

export interface Column {
  /** The header, made unique, or `"Column 3"` where there is none. */
  name: string;
  /** With periods across, each period's column is a `"quantity"`. */
  role: "date" | "product" | "quantity" | "ignored";
  /** Finer than `role`, in which a price, a driver and the like are `"ignored"`. */
  kind: ColumnKind;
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
