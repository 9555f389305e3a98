export { DroError, type ErrorCode } from "./error.ts";
export { limits } from "./limits.ts";
export { load } from "./load.ts";
export { experiments } from "./presets.ts";
export type * from "./types/api.ts";
export type * from "./types/distributions.ts";
export type * from "./types/experiments.ts";
export type * from "./types/models.ts";
export type * from "./types/problems.ts";
