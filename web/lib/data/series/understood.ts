import type { Roles } from "../columns/roles.ts";
import type { DateOrder, Hint, Layout } from "../types.ts";
import type { Gathered } from "./gather.ts";
import type { Timeline } from "./timeline.ts";

/** What reading a table comes to, whichever way its periods run. */
export interface Understood extends Gathered {
  layout: Layout;
  roles: Roles;
  dateOrder: DateOrder | null;
  timeline: Timeline;
  hints: Hint[];
}
