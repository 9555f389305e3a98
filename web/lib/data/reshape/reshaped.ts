import type { Cell } from "../table.ts";
import type { DateOrder } from "../types.ts";

/** A table rewritten with a row for each period and product. */
export interface Reshaped {
  header: string[];
  /** Each with the number of the row that it came from. */
  rows: [rowNumber: number, cells: Cell[]][];
  note: string;
  dateOrder?: DateOrder | null;
}
