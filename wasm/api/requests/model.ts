import type { Writer } from "../engine/tape.ts";
import type { Family } from "../types/models.ts";
import { writeMatrix, writeNumbers } from "./arrays.ts";
import { choice, finite, object, onlyKnown, path, seed } from "./shapes.ts";

interface FamilyFields {
  /** The parameter of the data's law that the user gives. A nominal has it under this name too. */
  known?: string;
  params: readonly string[];
}

/** In the order of the core's `Belief`, and of each one's fields. */
export const FAMILY_FIELDS: Record<Family, FamilyFields> = {
  normal: { params: ["mu", "kappa", "alpha", "beta"] },
  "normal-known-sd": { known: "sd", params: ["mu", "sd"] },
  exponential: { params: ["alpha", "beta"] },
  poisson: { params: ["alpha", "beta"] },
  "multivariate-normal": { params: ["mu", "kappa", "nu", "psi"] },
  gamma: { known: "shape", params: ["alpha", "beta"] },
  "negative-binomial": { known: "size", params: ["alpha", "beta"] },
};

export const FAMILIES = Object.keys(FAMILY_FIELDS) as Family[];
const POSTERIOR = ["family", "n", "params", "nominal", "epsilonMin", "warnings"];

function writeFamily(out: Writer, value: unknown, parent: string): Family {
  const index = choice(value, FAMILIES, parent, "family");
  out.number(index);
  return FAMILIES[index] as Family;
}

/** Returns the number of products. */
function writeParameters(out: Writer, family: Family, value: unknown, field: string): number {
  const fields = object(value, field);
  onlyKnown(fields, field, FAMILY_FIELDS[family].params);
  let products = 1;
  for (const key of FAMILY_FIELDS[family].params) {
    if (key === "psi") {
      writeMatrix(out, fields.psi, path(field, key), true);
    } else if (key === "mu" && family === "multivariate-normal") {
      products = writeNumbers(out, fields.mu, path(field, key));
    } else {
      out.number(finite(fields[key], field, key));
    }
  }
  return products;
}

/** `parent` is empty where the model's options are a call's own. */
export function writeModel(out: Writer, value: unknown, parent: string): Family {
  const fields = object(value, "model");
  const family = writeFamily(out, fields.family, parent);
  const { known } = FAMILY_FIELDS[family];
  const keys = known ? ["family", "prior", known] : ["family", "prior"];
  // A fit draws nothing, but like every call it accepts a seed.
  if (!parent) keys.push("seed");
  onlyKnown(fields, parent, keys, `the ${family} family`);
  seed(fields.seed);
  if (known) out.number(finite(fields[known], parent, known));
  if (out.flag(fields.prior !== undefined)) {
    writeParameters(out, family, fields.prior, path(parent, "prior"));
  }
  return family;
}

/** Returns the number of products. Everything is derived again from the parameters. */
export function writePosterior(out: Writer, value: unknown): number {
  const fields = object(value, "posterior");
  const family = writeFamily(out, fields.family, "posterior");
  onlyKnown(fields, "posterior", POSTERIOR);
  const { known } = FAMILY_FIELDS[family];
  if (known) {
    const nominal = "posterior.nominal";
    out.number(finite(object(fields.nominal, nominal)[known], nominal, known));
  }
  out.flag(true);
  return writeParameters(out, family, fields.params, "posterior.params");
}
