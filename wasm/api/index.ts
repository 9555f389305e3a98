export { DroError, type ErrorCode } from "./error.ts";
export { experiments } from "./experiments/presets.ts";
export { limits } from "./limits.ts";
export { load } from "./load.ts";
export type * from "./types/api.ts";
export type * from "./types/distributions.ts";
export type * from "./types/experiments.ts";
export type * from "./types/models.ts";
export type * from "./types/problems.ts";
