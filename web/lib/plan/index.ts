export { DroError } from "../../../wasm/api/error.ts";
export { backtest } from "./backtest.ts";
export { explain } from "./explain.ts";
export { planLimits } from "./limits.ts";
export { plan } from "./plan.ts";
export type * from "./types.ts";
