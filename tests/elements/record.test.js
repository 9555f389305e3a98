// public-elements.json is what pages embed today. It may gain entries; changing or dropping one
// breaks those pages. The events' fields are checked in a browser, by browser/elements.test.js.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fromRoot } from "../../scripts/paths.js";
import { attributeName } from "../../web/lib/elements/base/attributes.ts";
import { definitions } from "../../web/lib/elements/definitions.ts";
import record from "./public-elements.json";

const manual = readFileSync(fromRoot("docs/embedding.md"), "utf8");

test("the elements are the recorded ones", () => {
  expect(definitions.map(({ tag }) => tag).sort()).toEqual(Object.keys(record).sort());
});

test("importing them without a DOM does nothing", async () => {
  const globals = Object.keys(globalThis);
  expect(Object.keys(await import("dro-bas/elements"))).toEqual([]);
  expect(Object.keys(globalThis)).toEqual(globals);
});

describe.each(definitions)("$tag", ({ tag, attributes, events }) => {
  const recorded = record[tag];
  const declared = Object.entries(attributes).map(([property, attribute]) => ({
    name: attributeName(property),
    ...attribute,
  }));

  test("has the recorded attributes, defaults and events", () => {
    const defaults = Object.fromEntries(declared.map(({ name, fallback }) => [name, fallback]));
    expect(defaults).toEqual(recorded.defaults);
    expect(events.toSorted()).toEqual(Object.keys(recorded.events).sort());
  });

  test("reads each recorded value as it did", () => {
    for (const { name, parse, write } of declared) {
      expect(recorded.accepts[name], name).not.toHaveLength(0);
      for (const text of recorded.accepts[name]) expect(write(parse(text)), name).toBe(text);
    }
  });

  test("is in the manual, with each attribute, event and field", () => {
    const section = manual.split(/^#+ /m).find((part) => part.startsWith(`\`${tag}\``));
    const names = [declared.map(({ name }) => name), Object.entries(recorded.events)].flat(3);
    expect(names.filter((name) => !section.includes(`\`${name}\``))).toEqual([]);
  });
});
