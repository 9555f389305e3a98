export type * from "./types/inputs.ts";
export type * from "./types/notes.ts";
export type * from "./types/results.ts";
