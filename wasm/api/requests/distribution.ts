import type { Writer } from "../engine/tape.ts";
import { limits } from "../limits.ts";
import type { Distribution } from "../types/distributions.ts";
import { writeMatrix, writeNumbers } from "./arrays.ts";
import {
  checkLimit,
  choice,
  end,
  type Fields,
  finite,
  list,
  object,
  onlyKnown,
  path,
} from "./shapes.ts";

/** In the order of the core's `Distribution::Law`, and of each one's fields. */
export const DISTRIBUTION_FIELDS: Record<Distribution["type"], readonly string[]> = {
  normal: ["type", "mean", "sd"],
  exponential: ["type", "rate"],
  poisson: ["type", "rate"],
  discrete: ["type", "values", "weights"],
  "multivariate-normal": ["type", "mean", "covariance"],
  "truncated-normal": ["type", "mean", "sd", "lower", "upper"],
  "student-t": ["type", "mean", "scale", "df"],
  mixture: ["type", "components", "weights"],
  gamma: ["type", "shape", "rate"],
  "negative-binomial": ["type", "size", "mean"],
};

export const DISTRIBUTIONS = Object.keys(DISTRIBUTION_FIELDS) as Distribution["type"][];
const DEEPEST_MIXTURE = 3;

function writeMixture(out: Writer, fields: Fields, field: string, depth: number): number {
  const name = `${field}.components`;
  const components = list(fields.components, name);
  checkLimit(name, depth + 1, DEEPEST_MIXTURE, "mixtures inside one another");
  // Each level of nesting may hold a tenth as many, which bounds the whole tree.
  checkLimit(name, components.length, limits.components / 10 ** depth, "components");
  out.number(components.length);
  let products = 0;
  for (let k = 0; k < components.length; k++) {
    products = Math.max(products, writeDistribution(out, components[k], path(name, k), depth + 1));
  }
  writeNumbers(out, fields.weights, `${field}.weights`);
  return products;
}

/** Returns the number of products. */
export function writeDistribution(out: Writer, value: unknown, field: string, depth = 0): number {
  const fields = object(value, field);
  const index = choice(fields.type, DISTRIBUTIONS, field, "type");
  const type = DISTRIBUTIONS[index] as Distribution["type"];
  onlyKnown(fields, field, DISTRIBUTION_FIELDS[type]);
  out.number(index);
  if (type === "mixture") return writeMixture(out, fields, field, depth);
  if (type === "discrete") {
    const { columns } = writeMatrix(out, fields.values, `${field}.values`, false);
    if (fields.weights === undefined) out.number(0);
    else writeNumbers(out, fields.weights, `${field}.weights`);
    return columns;
  }
  if (type === "multivariate-normal") {
    const products = writeNumbers(out, fields.mean, `${field}.mean`);
    checkLimit(`${field}.mean`, products, limits.products, "products");
    writeMatrix(out, fields.covariance, `${field}.covariance`, true);
    return products;
  }
  for (const key of DISTRIBUTION_FIELDS[type]) {
    if (key === "lower" || key === "upper") {
      out.number(end(fields[key] ?? null, key === "lower" ? -Infinity : Infinity, field, key));
    } else if (key !== "type") {
      out.number(finite(fields[key], field, key));
    }
  }
  return 1;
}
