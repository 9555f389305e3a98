import type { Dating } from "../series/dating.ts";
import type { Reading } from "../types.ts";
import type { Body } from "./body.ts";
import type { Field } from "./fields.ts";

/** The columns still to be given a role, and what is known of the periods. */
export interface Setting {
  body: Body;
  free: Field[];
  dating: Dating | undefined;
  /** Whether many rows share a period. */
  periodsRepeat: boolean;
}

/** One answer to the question of which column has a role. */
export function columnReading(options: Reading["options"], field: Field): Reading {
  const examples = [...new Set(field.sample.map(String))].slice(0, 3);
  return {
    options,
    label: field.name,
    examples: examples.map((text) => ({
      text,
      meaning: "product" in options ? "a product" : "sold",
    })),
  };
}
