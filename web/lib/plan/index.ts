export { DroError } from "../../../wasm/api/error.ts";
export type * from "./types.ts";
