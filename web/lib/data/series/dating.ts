import type { WrittenDate } from "../cells/dates.ts";
import type { Field } from "../layout/fields.ts";
import type { DateOrder, Period } from "../types.ts";

/** One of the different dates in a column or a header. */
export interface DateEntry {
  text: string;
  date: WrittenDate | undefined;
  /** From a column of weekdays beside it: Monday is 1. */
  weekday?: number;
}

/** The date of each row. */
export interface Dating {
  /** One column, or the year, the month and perhaps the day. */
  fields: Field[];
  /** By row; NaN where the row has no date. */
  days: Float64Array;
  order: DateOrder | null;
  period: Period;
}
