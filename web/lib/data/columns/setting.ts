import type { Body } from "../layout/body.ts";
import type { Field } from "../layout/fields.ts";
import type { Reading } from "../types.ts";
import type { Evidence } from "./evidence.ts";

/** What is known of a table while its columns are given their uses. */
export interface Setting {
  body: Body;
  evidence: Evidence;
  /** Whether the periods in `evidence` are days. */
  isDated: boolean;
  /** Whether many rows share a period. */
  periodsRepeat: boolean;
}

/** One answer to the question of which column has a use. */
export function columnReading(
  options: Reading["options"],
  fields: Field[],
  meaning: string,
): Reading {
  const examples = [...new Set(fields.at(-1)?.sample.map(String))].slice(0, 3);
  return {
    options,
    label: fields.map(({ name }) => name).join(" and "),
    examples: examples.map((text) => ({ text, meaning })),
  };
}
