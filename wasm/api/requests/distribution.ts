import type { Writer } from "../engine/tape.ts";
import { limits } from "../limits.ts";
import { writeMatrix, writeNumbers } from "./arrays.ts";
import { checkLimit, choice, end, finite, list, object, onlyKnown, path } from "./shapes.ts";

/** In the order that wasm/binding/decode.cpp reads. */
const FIELDS = {
  normal: ["type", "mean", "sd"],
  exponential: ["type", "rate"],
  poisson: ["type", "rate"],
  discrete: ["type", "values", "weights"],
  "multivariate-normal": ["type", "mean", "covariance"],
  "truncated-normal": ["type", "mean", "sd", "lower", "upper"],
  "student-t": ["type", "mean", "scale", "df"],
  mixture: ["type", "components", "weights"],
} as const;

const TYPES = Object.keys(FIELDS) as (keyof typeof FIELDS)[];
const DEEPEST_MIXTURE = 3;

/** Returns the number of products. */
export function writeDistribution(out: Writer, value: unknown, field: string, depth = 0): number {
  const fields = object(value, field);
  const index = choice(fields.type, TYPES, field, "type");
  const type = TYPES[index] as keyof typeof FIELDS;
  onlyKnown(fields, field, FIELDS[type]);
  out.number(index);
  switch (type) {
    case "discrete": {
      const { columns } = writeMatrix(out, fields.values, `${field}.values`, false);
      if (fields.weights === undefined) out.number(0);
      else writeNumbers(out, fields.weights, `${field}.weights`);
      return columns;
    }
    case "multivariate-normal": {
      const products = writeNumbers(out, fields.mean, `${field}.mean`);
      checkLimit(`${field}.mean`, products, limits.products, "products");
      writeMatrix(out, fields.covariance, `${field}.covariance`, true);
      return products;
    }
    case "truncated-normal":
      out.number(finite(fields.mean, field, "mean"));
      out.number(finite(fields.sd, field, "sd"));
      out.number(end(fields.lower ?? null, -Infinity, field, "lower"));
      out.number(end(fields.upper ?? null, Infinity, field, "upper"));
      return 1;
    case "mixture": {
      const name = `${field}.components`;
      const components = list(fields.components, name);
      checkLimit(name, depth + 1, DEEPEST_MIXTURE, "mixtures inside one another");
      // Each level of nesting may hold a tenth as many, which bounds the whole tree.
      checkLimit(name, components.length, limits.components / 10 ** depth, "components");
      out.number(components.length);
      let products = 0;
      for (let k = 0; k < components.length; k++) {
        products = Math.max(
          products,
          writeDistribution(out, components[k], path(name, k), depth + 1),
        );
      }
      writeNumbers(out, fields.weights, `${field}.weights`);
      return products;
    }
    default:
      for (const key of FIELDS[type]) {
        if (key !== "type") out.number(finite(fields[key], field, key));
      }
      return 1;
  }
}
