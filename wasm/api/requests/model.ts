import type { Writer } from "../engine/tape.ts";
import type { Family } from "../types/models.ts";
import { writeMatrix, writeNumbers } from "./arrays.ts";
import { choice, finite, object, onlyKnown, path, seed } from "./shapes.ts";

/** Each family's parameters, in the order of the core's `Belief` and of its fields. */
export const PARAMETERS = {
  normal: ["mu", "kappa", "alpha", "beta"],
  "normal-known-sd": ["mu", "sd"],
  exponential: ["alpha", "beta"],
  poisson: ["alpha", "beta"],
  "multivariate-normal": ["mu", "kappa", "nu", "psi"],
} as const satisfies Record<Family, readonly string[]>;

const FAMILIES = Object.keys(PARAMETERS) as Family[];
const POSTERIOR = ["family", "n", "params", "nominal", "epsilonMin", "warnings"];

function writeFamily(out: Writer, value: unknown, parent: string): Family {
  const index = choice(value, FAMILIES, parent, "family");
  out.number(index);
  return FAMILIES[index] as Family;
}

/** Returns the number of products. */
function writeParameters(out: Writer, family: Family, value: unknown, field: string): number {
  const fields = object(value, field);
  onlyKnown(fields, field, PARAMETERS[family]);
  let products = 1;
  for (const key of PARAMETERS[family]) {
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
  const knownSd = family === "normal-known-sd";
  const known = knownSd ? ["family", "prior", "sd"] : ["family", "prior"];
  // A fit draws nothing, but like every call it accepts a seed.
  if (!parent) known.push("seed");
  onlyKnown(fields, parent, known, `the ${family} family`);
  seed(fields.seed);
  if (knownSd) out.number(finite(fields.sd, parent, "sd"));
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
  if (family === "normal-known-sd") {
    out.number(finite(object(fields.nominal, "posterior.nominal").sd, "posterior.nominal.sd"));
  }
  out.flag(true);
  return writeParameters(out, family, fields.params, "posterior.params");
}
