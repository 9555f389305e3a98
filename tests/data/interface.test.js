import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import * as entry from "dro-bas/data";
import { DroError, fileLimits, readDemand, readRows } from "dro-bas/data";
import { describe, expect, test } from "vitest";
import { contents, encode, march, read, refusal } from "./support.js";
import { workbook } from "./workbooks.js";

const FILE = [
  "Corner Bakery",
  "Sold on;Shop;Item;Qty;Price",
  "14/03/2024;North;Tea;2,5;3",
  "14/03/2024;South;Tea;-1;3",
  "16/03/2024;South;Bun;4;2",
  "Total;;;5,5;",
].join("\n");

test("the entry point exports these and no more", () => {
  expect(Object.keys(entry).sort()).toEqual(["DroError", "fileLimits", "readDemand", "readRows"]);
});

test("readRows gives the cells as they are, of text or of the first visible sheet", async () => {
  const rows = [
    ["Name", "Price"],
    ["Tea", "2.5"],
    ["Bun", ""],
  ];
  expect(await readRows(encode("Name;Price\r\n\r\n Tea ;2.5\r\nBun;"))).toEqual(rows);
  const sheets = { Old: [["x"]], Prices: [rows[0], ["Tea", 2.5], ["Bun"]] };
  expect(await readRows(workbook(sheets, { hidden: ["Old"] }))).toEqual(rows);
});

test("the result says all that was understood", async () => {
  expect(await read(FILE)).toStrictEqual({
    dates: march(14, 16),
    series: [
      { name: "Bun", values: [0, 4], price: [null, 2] },
      { name: "Tea", values: [1.5, 0], price: [3, null] },
    ],
    notes: expect.arrayContaining(["Skipped row 1: above the table.", "Skipped row 6: a total."]),
    source: {
      format: "text",
      encoding: "utf-8",
      delimiter: ";",
      sheets: [],
      sheet: null,
      layout: "rows",
      header: 2,
      columns: [
        {
          name: "Sold on",
          role: "date",
          kind: "date",
          examples: ["14/03/2024", "14/03/2024", "16/03/2024"],
        },
        {
          name: "Shop",
          role: "ignored",
          kind: "other",
          reason: "text",
          examples: ["North", "South", "South"],
        },
        { name: "Item", role: "product", kind: "product", examples: ["Tea", "Tea", "Bun"] },
        { name: "Qty", role: "quantity", kind: "quantity", examples: ["2,5", "-1", "4"] },
        {
          name: "Price",
          role: "ignored",
          kind: "price",
          reason: "prices or amounts of money",
          examples: ["3", "3", "2"],
        },
      ],
      decimal: ",",
      dateOrder: "dmy",
      period: "day",
      missingDates: march(15),
      rows: 3,
      skipped: [
        { reason: "above the table", count: 1, rows: [1] },
        { reason: "a total", count: 1, rows: [6] },
      ],
      refunds: [{ name: "Tea", rows: 1, quantity: 1 }],
      hints: [],
    },
  });
});

test.each([
  [{ product: "shop" }, { dates: march(14, 16), North: [2.5, 0], South: [-1, 4] }],
  [{ quantity: " PRICE" }, { dates: march(14, 16), Bun: [0, 2], Tea: [6, 0] }],
  [{ quantity: null }, { dates: march(14, 16), Bun: [0, 1], Tea: [2, 0] }],
  [{ product: null }, { dates: march(14, 16), Qty: [1.5, 4] }],
  [
    { layout: "columns", quantity: ["Price", "Qty"] },
    { dates: march(14, 16), Price: [6, 2], Qty: [1.5, 4] },
  ],
  [{ date: null }, { dates: null, Bun: [4, null], Tea: [2.5, -1] }],
  [{ date: "Shop" }, { dates: null, Bun: [0, 4], Tea: [2.5, -1] }],
  [
    { header: 2, missing: undefined },
    { dates: march(14, 16), Bun: [0, 4], Tea: [1.5, 0] },
  ],
])("%j overrides the guess", async (options, expected) => {
  expect(await contents(FILE, options)).toEqual(expected);
});

test("header says which row names the columns, if any", async () => {
  expect(await contents("7;8\n5;2", { header: 1 })).toEqual({ dates: null, 7: [5], 8: [2] });
  expect((await contents("closed today\n5\n2", { header: null }))["Column 1"]).toEqual([
    null,
    5,
    2,
  ]);
});

test("takes a view, a buffer or a file, and changes none", async () => {
  const padded = encode(`##${FILE}##`);
  const view = padded.subarray(2, -2);
  const expected = await read(FILE);
  for (const input of [view, view.slice().buffer, new Blob([view]), new File([view], "a.csv")]) {
    expect(await readDemand(input, Object.freeze({}))).toEqual(expected);
  }
  expect(padded).toEqual(encode(`##${FILE}##`));
});

test("progress rises to the total, and what its callback throws is rethrown", async () => {
  const long = `Tea\n${"12\n".repeat(100_000)}`;
  for (const file of [long, workbook({ Sales: `<row><c><v>12</v></c></row>`.repeat(100_000) })]) {
    const shares = [];
    await read(file, { onProgress: ({ done, total }) => shares.push(done / total) });
    expect(shares.length).toBeGreaterThan(2);
    expect(shares).toEqual([...new Set(shares)].sort((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
    const stop = new RangeError("stop");
    const onProgress = () => {
      throw stop;
    };
    expect(await refusal(file, { onProgress })).toBe(stop);
  }
});

test.each([
  [{ decimals: "," }, "decimals"],
  [{ decimal: ";" }, "decimal"],
  [{ dateOrder: "DMY" }, "dateOrder"],
  [{ missing: null }, "missing"],
  [{ date: 0 }, "date"],
  [{ date: "Day" }, "date"],
  [{ date: "Item" }, "date"],
  [{ quantity: [] }, "quantity"],
  [{ date: "Sold on", quantity: "Sold on" }, "quantity"],
  [{ product: "Qty", quantity: "Qty" }, "product"],
  [{ product: "Item", layout: "columns" }, "product"],
  [{ header: 99 }, "header"],
  [{ encoding: "klingon" }, "encoding"],
  [{ sheet: "Sales" }, "sheet"],
  [null, "options"],
])("%j is refused, naming %s", async (options, field) => {
  const error = await refusal(FILE, options);
  expect(error).toBeInstanceOf(DroError);
  expect(error).toMatchObject({ code: "INVALID_ARGUMENT", field });
});

test("text in place of bytes is refused, with the cure", async () => {
  await expect(readDemand("sales.csv")).rejects.toThrow(/TextEncoder/);
});

test("options in a third argument are refused, not dropped", async () => {
  const stray = readDemand(encode(FILE), {}, { missing: "zero" });
  await expect(stray).rejects.toMatchObject({ code: "INVALID_ARGUMENT", field: "missing" });
  expect(await readDemand(encode(FILE), {}, {})).toEqual(await read(FILE));
});

describe("in a realm of its own, as under Jest", () => {
  const bundle = readFileSync(createRequire(import.meta.url).resolve("dro-bas/data"), "utf8");
  const loadWith = (globals) => {
    const exports = {};
    runInNewContext(bundle, { exports, module: { exports }, ...globals });
    return exports.readDemand;
  };

  test("it loads with no TextDecoder, and then says what is missing", async () => {
    await expect(loadWith({})(encode(FILE))).rejects.toMatchObject({
      code: "UNSUPPORTED",
      message: expect.stringContaining("TextDecoder"),
    });
  });

  test("it reads the bytes of another realm", async () => {
    const readThere = loadWith({ TextDecoder });
    for (const bytes of [encode(FILE), workbook({ Sales: [["Tea"], [1], [2]] })]) {
      const expected = JSON.stringify(await read(bytes));
      expect(JSON.stringify(await readThere(bytes))).toBe(expected);
      expect(JSON.stringify(await readThere(bytes.slice().buffer))).toBe(expected);
    }
  });
});

describe("limits", () => {
  const exceeds = async (file, words, options) => {
    const error = await refusal(file, options);
    expect(error.code).toBe("LIMIT_EXCEEDED");
    expect(error.message).toContain(words);
  };

  test("bytes", () => exceeds(new Uint8Array(fileLimits.bytes + 1), "400,000,000 bytes"));

  test("unpacked bytes, from the archive's directory and before any are unpacked", async () => {
    const noise = Array.from({ length: 400_000 }, (_, n) =>
      Math.imul(n, 2654435761).toString(36),
    ).join("");
    const file = Buffer.from(workbook({ Sales: [[1]] }, { parts: { "xl/big.xml": noise } }));
    // An entry's unpacked size stands 22 bytes before its name in the directory.
    file.writeUInt32LE(fileLimits.unpackedBytes + 1, file.lastIndexOf("xl/big.xml") - 22);
    await exceeds(file, "unpacked");
  });

  test("columns", () => exceeds("1;".repeat(fileLimits.columns + 1), "100,000 columns"));

  test("cells", () => exceeds(`${"1;".repeat(50_000)}\n${"1\n".repeat(1000)}`, "50,000,000 cells"));

  test("values", async () => {
    const rows = Array.from({ length: 1000 }, (_, n) => `2024-03-14,P${n},1`);
    await exceeds(["date,item,qty", "1824-03-15,P1,1", ...rows], "values", { missing: "zero" });
  });
});
