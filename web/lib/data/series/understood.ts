import type { Field } from "../layout/fields.ts";
import type { DateOrder, DecimalMark, Layout } from "../types.ts";
import type { Grid } from "./grid.ts";
import type { Timeline } from "./timeline.ts";

/** What reading a table comes to, whichever way its periods run. */
export interface Understood {
  layout: Layout;
  dateFields: Field[];
  product: Field | undefined;
  quantities: Field[];
  dateOrder: DateOrder | null;
  decimal: DecimalMark | null;
  timeline: Timeline;
  grid: Grid;
  /** The value of a period in which a product has no row. */
  absent: 0 | null;
}
