import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseJson } from "../../../web/site/planner/checks.ts";
import { readSettings, storedSettings } from "../../../web/site/planner/settings/format.ts";
import {
  changeProduct,
  defaultSettings,
  heirsOf,
  ranges,
} from "../../../web/site/planner/settings/settings.ts";
import { SettingsStore } from "../../../web/site/planner/settings/store.ts";
import { parseTyped, typedText } from "../../../web/site/planner/settings/typed-number.ts";
import { settingsWith, stored } from "./shop.js";

/** People's browsers hold this key and files like this one. Never edit either: add a version. */
const KEY = "dro-bas.planner.settings";
const VERSION_1 = stored("settings-v1.json");
const VERSION_2 = stored("settings-v2.json");

const parseSettings = (text) => readSettings(parseJson(text));
const serialiseSettings = (settings) => JSON.stringify(storedSettings(settings));

function storageWith(text) {
  const items = new Map(text === undefined ? [] : [[KEY, text]]);
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
}

const setPrice = (settings) => Object.assign(settings, { price: 9 });
const version1With = (changes) => JSON.stringify({ ...JSON.parse(VERSION_1), ...changes });

describe("stored settings", () => {
  test("version 1 is read in full", () => {
    const store = new SettingsStore(() => storageWith(VERSION_1));
    const dessert = { price: 6, unitCost: 2, leftoverValue: 0.5, packSize: 12, family: "poisson" };
    expect(store.fault).toBeUndefined();
    expect(store.settings).toMatchObject({
      price: 4.5,
      unitCost: 1.25,
      leftoverValue: -0.1,
      packSize: null,
      caution: 0.75,
      guard: "mismatch",
      family: "normal",
      learnFrom: "all-days",
      lookBack: { day: 6, week: 10, month: 18, quarter: 4, year: 5, row: 30 },
      daysWithoutRows: "zero",
      quietDays: "closed",
    });
    expect([...store.settings.products]).toEqual([
      ["Crème brûlée", dessert],
      ["__proto__", { packSize: 0, family: "auto" }],
      ["Wedding cake", { family: "empirical" }],
      ["NONE", { leftOut: true }],
    ]);
  });

  test("version 1 keeps every value, its model and its prices, and is offered the forecaster", () => {
    const written = JSON.parse(serialiseSettings(parseSettings(VERSION_1).settings));
    expect(written).toMatchObject({ ...JSON.parse(VERSION_1), version: 2 });
    expect(written).toMatchObject({
      model: "look-back",
      offerForecaster: true,
      pricesFromFile: false,
    });
    const examples = { price: 3, unitCost: 1 };
    const fromFile = (changes) => parseSettings(version1With(changes)).settings.pricesFromFile;
    expect([fromFile(examples), fromFile({ ...examples, products: [] })]).toEqual([false, true]);
  });

  test("a new visitor gets the forecaster and the mismatch guard, and no offer", () => {
    const { settings } = new SettingsStore(() => storageWith());
    expect(settings).toMatchObject({
      model: "forecast",
      guard: "mismatch",
      offerForecaster: false,
    });
  });

  test("what is written as version 2 has exactly its fields", () => {
    const { settings, fault } = parseSettings(VERSION_2);
    expect(fault).toBeUndefined();
    expect(JSON.parse(serialiseSettings(settings))).toEqual(JSON.parse(VERSION_2));
  });

  test("a change survives a reload, and forgetting removes everything", () => {
    const storage = storageWith();
    new SettingsStore(() => storage).change(setPrice);
    const reloaded = new SettingsStore(() => storage);
    expect(reloaded.settings).toEqual({ ...defaultSettings(), price: 9 });
    reloaded.forget();
    expect(storage.getItem(KEY)).toBeNull();
    expect(reloaded.settings).toEqual(defaultSettings());
  });

  test.each([
    ["cut short", VERSION_1.slice(0, 100), "damaged"],
    ["null", "null", "damaged"],
    ["without a version", '{"price":2}', "damaged"],
    ["with a price as text", version1With({ price: "2" }), "damaged"],
    ["with caution past 1", version1With({ caution: 7 }), "damaged"],
    ["with an unknown field", version1With({ constructor: 1 }), "damaged"],
    ["with a nameless product", version1With({ products: [{ price: 1 }] }), "damaged"],
    ["with products in no list", version1With({ products: {} }), "damaged"],
    ["from a later version", version1With({ version: 3 }), "newer"],
  ])("settings %s are reported, and kept until the person replaces them", (_, text, fault) => {
    const storage = storageWith(text);
    const store = new SettingsStore(() => storage);
    store.change(setPrice);
    expect(store).toMatchObject({ fault, original: text, settings: { price: 9 } });
    expect(storage.getItem(KEY)).toBe(text);

    store.overwrite();
    expect(store.fault).toBeUndefined();
    expect(parseSettings(storage.getItem(KEY))).toEqual({ settings: store.settings });
  });

  test("one bad field does not cost the others", () => {
    const { settings } = parseSettings(version1With({ price: -1 }));
    expect(settings).toEqual({ ...parseSettings(VERSION_1).settings, price: 3 });
  });

  test("any value in any field gives settings that can be stored again", () => {
    const field = fc.constantFrom(...Object.keys(JSON.parse(VERSION_2)));
    fc.assert(
      fc.property(field, fc.jsonValue(), (key, value) => {
        const { settings } = parseSettings(version1With({ [key]: value }));
        expect(parseSettings(serialiseSettings(settings))).toEqual({ settings });
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test("a browser that refuses storage still plans, and says so", () => {
    const store = new SettingsStore(() => {
      throw new Error("denied");
    });
    store.change(setPrice);
    expect(store).toMatchObject({ fault: "unavailable", settings: { price: 9 } });
  });

  test("a product keeps only what differs from the shop, and its name goes with the last of it", () => {
    const settings = defaultSettings();
    changeProduct(settings, "bun", { price: 0, leftOut: true });
    expect(settings.products.get("bun")).toEqual({ price: 0, leftOut: true });
    changeProduct(settings, "bun", { price: undefined, leftOut: undefined });
    expect(settings.products.size).toBe(0);
  });

  test("a split or renamed product inherits settings, unless it has its own", () => {
    const settings = settingsWith({
      products: { Loaf: { price: 4 }, "Loaf · Large": { price: 5 } },
    });
    const series = [
      { name: "Loaf · Small", formerly: ["Roll", "Loaf"] },
      { name: "Loaf · Large", formerly: ["Loaf"] },
      { name: "Tea", formerly: ["Chai"] },
    ];
    expect(heirsOf(settings, series)).toEqual([{ name: "Loaf · Small", from: "Loaf" }]);
  });
});

describe("a typed number", () => {
  test.each([
    ["2.50", ".", 2.5],
    ["2,50", ".", 2.5],
    [" £2.50 ", ",", 2.5],
    ["0,125", ".", 0.125],
    ["1.125", ".", 1.125],
    ["1,125", ",", 1.125],
    [",5", ".", 0.5],
    ["−0.2", ".", -0.2],
    ["", ".", null],
  ])("%j, where the mark is %j, is %j", (text, mark, value) => {
    expect(parseTyped(text, ranges.leftoverValue, mark)).toEqual({ value });
  });

  test.each([
    ["1,200", ranges.price, "Type 1200 or 1.200."],
    ["1,200.50", ranges.price, "Type a number, such as 2.50."],
    ["50p", ranges.price, "Type a number, such as 2.50."],
    ["50¢", ranges.price, "Type a number, such as 2.50."],
    ["100", ranges.serviceLevel, "Type 99.9 or less."],
    ["-1", ranges.price, "Type 0 or more."],
    ["500", ranges.lookBack, "Type 104 or less."],
    ["2.5", ranges.lookBack, "Type a whole number."],
  ])("%j is refused", (text, range, problem) => {
    expect(parseTyped(text, range, ".")).toEqual({ problem });
  });

  test.each([1.125, 1200, 1e-7, -0.35])("%d reads back from its own text", (value) => {
    for (const mark of ".,") {
      expect(
        parseTyped(typedText(value, ranges.leftoverValue, mark), ranges.leftoverValue, mark),
      ).toEqual({ value });
    }
  });
});
