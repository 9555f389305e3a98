export { DroError } from "../../../wasm/api/error.ts";
export { fileLimits } from "./limits.ts";
export { readDemand } from "./read-demand.ts";
export { readRows } from "./read-rows.ts";
export type * from "./types.ts";
