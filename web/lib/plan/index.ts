export { DroError } from "../../../wasm/api/error.ts";
