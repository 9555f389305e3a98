import { readFileSync } from "node:fs";
import * as entry from "dro-bas";
import { fromRoot } from "../../../scripts/paths.js";
import { dro } from "./checks.js";
import { partAt, pathsIn, validCalls } from "./valid-calls.js";

const typeOf = (value) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);
const dotted = (path) => path.map((key) => (/^\d+$/.test(key) ? "[]" : `.${key}`)).join("");

/** What the published declarations say, which no running program can see. */
function declared() {
  const read = (name) => readFileSync(fromRoot(`wasm/api/${name}.ts`), "utf8");
  const sources = [...read("index").matchAll(/export type \* from "\.\/(.*)\.ts"/g)];
  const types = sources.flatMap(([, name]) => [
    ...read(name).matchAll(/^export (?:type|interface) (\w+)/gm),
  ]);
  const codes = read("error")
    .match(/type ErrorCode =[^;]*/)[0]
    .match(/[A-Z_]{4,}/g);
  return { types: types.map(([, name]) => name), codes };
}

/** The names that a program written against `dro-bas` can depend on, as sorted lists. */
export async function describeSurface() {
  const inputs = [];
  const results = [];
  for (const [name, ...given] of validCalls(dro)) {
    const result = await dro[name](...given);
    for (const [position, ...path] of pathsIn(given)) {
      const part = partAt(given[position], path);
      // A posterior is whatever `fit` returned, and that is recorded as a result.
      if (typeof part === "object" || path.includes("posterior") || given[position].params)
        continue;
      inputs.push(
        `${name}(${position})${dotted(path)}: ${typeof part === "string" ? `'${part}'` : typeof part}`,
      );
    }
    for (const path of [[], ...pathsIn(result)]) {
      const type = typeOf(partAt(result, path));
      if (type !== "object" && type !== "array") results.push(`${name}()${dotted(path)}: ${type}`);
    }
  }
  const lists = {
    exports: Object.keys(entry),
    calls: Object.keys(dro),
    experiments: Object.keys(entry.experiments),
    ...declared(),
    inputs,
    results,
  };
  return Object.fromEntries(
    Object.entries(lists).map(([key, list]) => [key, [...new Set(list)].sort()]),
  );
}
