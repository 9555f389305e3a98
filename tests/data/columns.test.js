import { describe, expect, test } from "vitest";
import { writeExport } from "./shops/export-file.js";
import { contents, lines, march, notes, outcomes, read, refusal } from "./support.js";

// What each column is taken for, and the options that say otherwise.

const kindsIn = async (file, options) =>
  (await read(file, options)).source.columns.map(({ kind }) => kind);

const CHAIN = lines(`Date,Store,Item,Size,Qty
  2024-03-14,North,Rye,S,1
  2024-03-14,South,Rye,S,2
  2024-03-14,North,Rye,L,4
  2024-03-14,South,Rye,L,8
  2024-03-15,North,Rye,S,16
  2024-03-15,South,Rye,S,32`);
const dates = march(14, 15);

test("each column has a kind, and its role keeps to four values", async () => {
  const { file } = writeExport(
    "days",
    `Date=date; Item=product; Sold=quantity; Unit="pcs"; Price=price; Promo=promotion; Stock=stock;
      Rain=rain; Status="Paid"; Takings=amount; Row=row`,
  );
  const { columns } = (await read(file)).source;
  expect(columns.map(({ kind }) => kind).join(" ")).toBe(
    "date product quantity unit price promotion stock driver status derived other",
  );
  expect(columns.map(({ role }) => role).join(" ")).toBe(
    `date product quantity${" ignored".repeat(8)}`,
  );
});

test("values alone show what the columns of a till's log are", async () => {
  const { file } = writeExport(
    "lines",
    "A=amount; B=customer; C=price; D=receipt; E=quantity; F=date; G=product",
  );
  expect((await kindsIn(file)).join(" ")).toBe("derived other price other quantity date product");
});

test.each([
  [0, "derived"],
  // The sum is first found by a 32-bit hash, to which this slip is invisible.
  [2 ** 28, "quantity"],
])("a column that is %d off the sum of its neighbours on one day is %s", async (slip, kind) => {
  const rows = [3, 8, 1, 12, 6, 9, 4, 15].map((tea, day) => {
    const rye = 20 - day;
    return `2024-03-1${day},${tea},${rye},${tea + rye + (day === 2 ? slip : 0)},${(7 * day) % 5}`;
  });
  expect((await kindsIn(["Date,Tea,Rye,Bun,Pie", ...rows].join("\n")))[3]).toBe(kind);
});

describe("what tells a day's rows apart", () => {
  test("variants need no question, and stores get one", async () => {
    const { field, question, readings } = await refusal(CHAIN);
    expect([field, question]).toEqual(["product", expect.stringContaining('differ in "Store"')]);
    expect(readings.map(({ options }) => options)).toEqual([
      { product: ["Item", "Size", "Store"] },
      { product: ["Item", "Size"] },
    ]);
  });

  test("product joins the columns that it names, and adds up the others", async () => {
    expect(await contents(CHAIN, { product: ["Store", "Item"] })).toEqual({
      dates,
      "North · Rye": [5, 16],
      "South · Rye": [10, 32],
    });
  });

  test.each([{ product: "Item" }, { quantity: "Qty" }])(
    "%j adds nothing to a name",
    async (options) => {
      expect(await contents(CHAIN, options)).toEqual({ dates, Rye: [15, 48] });
      expect(await notes(CHAIN, options)).toContain('though they differ in "Store" and "Size"');
    },
  );

  test("kinds corrects one column, and the others are read as before", async () => {
    expect(await contents(CHAIN, { kinds: { Store: "other" } })).toEqual({
      dates,
      "Rye · L": [12, 0],
      "Rye · S": [3, 48],
    });
  });

  test.each([
    ["Paid by", "payment"],
    ["Method", "payment"],
    ["Shopper", "customer"],
    ["Slip", "receipt"],
    ["At", "time"],
  ])("%s is no part of a name, and no reason to ask", async (name, column) => {
    const { file } = writeExport(
      "lines",
      `Date=date; Item=product; ${name}=${column}; Qty=quantity`,
    );
    const { series } = await read(file);
    expect(series.map(({ name }) => name)).toEqual(["Bagel", "Flapjack", "Rye", "Scone"]);
  });

  test("a product that is split or renamed lists its former names", async () => {
    const file = lines(`Date,SKU,Item,Size,Qty
      2024-03-14,R1,Rye,S,1
      2024-03-14,R2,Rye,L,2
      2024-03-15,R1,Dark rye,S,4`);
    expect((await read(file)).series).toEqual([
      { name: "Dark rye · S", values: [1, 4], formerly: ["Rye · S", "Dark rye", "Rye"] },
      { name: "Rye · L", values: [2, 0], formerly: ["Rye"] },
    ]);
  });

  test("products that sell side by side under one code stay apart", async () => {
    const rows = ["14,Tea", "14,Bun", "14,Jam", "15,Tea", "15,Bun"].map(
      (row) => `2024-03-${row},MISC,1`,
    );
    expect((await read(["Date,Item,SKU,Qty", ...rows])).series).toHaveLength(3);
  });
});

describe("rows that are not sales", () => {
  const ORDERS = lines(`Date,Item,Qty,Status,X
    2024-03-14,Tea,1,paid,1
    2024-03-14,Tea,2,cancelled,0
    2024-03-14,Tea,4,paid,0`);

  test.each([
    [{}, 5],
    [{ status: null }, 7],
    [{ status: "X" }, 6],
  ])("with %j, the sum is %i", async (options, sum) => {
    expect((await contents(ORDERS, options)).Tea).toEqual([sum]);
  });

  test("a status column whose words are not known is pointed out", async () => {
    const file = ORDERS.replace("cancelled", "wedi canslo");
    expect(await notes(file, { status: "Status" })).toContain('"wedi canslo"');
  });

  test("an order's first line cancels its others, wherever its number stands", async () => {
    const file = lines(`Date,Item,Qty,Status,Name
      2024-03-14,Tea,1,paid,#1
      2024-03-14,Tea,2,cancelled,#2
      2024-03-14,Tea,4,,#2
      2024-03-14,Tea,8,paid,#3
      2024-03-14,Tea,16,,#3`);
    expect((await contents(file)).Tea).toEqual([25]);
  });

  test("a single day of a ledger is still a ledger", async () => {
    const file = "Date,Item,Qty,Type\n2024-03-14,Rye,30,Purchase\n2024-03-14,Rye,-25,Sale";
    expect((await contents(file)).Rye).toEqual([25]);
  });
});

test.each([
  ["2024-03-14 09:00,2,\n2024-03-14 10:00,,3\n2024-03-15 09:00,1,", {}, [3, 0]],
  [
    "2024-03-14 09:00,2,\n2024-03-14 10:00,,3\n2024-03-15 09:00,1,",
    { blanks: "unknown" },
    [null, null],
  ],
  ["2024-03-14,2,3\n2024-03-15,1,", {}, [3, null]],
  ["2024-03-14,2,3\n2024-03-15,1,", { blanks: "zero" }, [3, 0]],
])("a blank is zero only where each row is one order: %j, %j", async (rows, options, Bun) => {
  expect((await contents(`Date,Tea,Bun\n${rows}`, options)).Bun).toEqual(Bun);
});

test("beside a column called Sales, the others may be products or not", async () => {
  const results = await outcomes("Date,Flyers,Sales\n2024-03-14,90,5\n2024-03-15,70,8");
  expect(results.map(({ series }) => series.map(({ name }) => name))).toEqual([
    ["Sales"],
    ["Flyers"],
    ["Flyers", "Sales"],
  ]);
});

test.each([
  [{ product: [] }, "product"],
  [{ product: ["Item", "Colour"] }, "product"],
  [{ drivers: "Qty" }, "drivers"],
  [{ drivers: ["Rain"] }, "drivers"],
  [{ price: "Qty", quantity: "Qty" }, "price"],
  [{ stock: 3 }, "stock"],
  [{ kinds: { Qty: "sales" } }, "kinds"],
  [{ kinds: { Rain: "driver" } }, "kinds"],
  [{ blanks: 0 }, "blanks"],
  [{ timeZone: "Europe/Atlantis" }, "timeZone"],
  [{ dayStarts: "25:00" }, "dayStarts"],
])("%j is refused, naming %s", async (options, field) => {
  expect(await refusal(CHAIN, options)).toMatchObject({ code: "INVALID_ARGUMENT", field });
});
