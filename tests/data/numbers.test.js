import { expect, test } from "vitest";
import { contents, march, notes, read, refusal } from "./support.js";

const column = (cells, header = "date;Bread") => [
  header,
  ...cells.map((cell, n) => `${march(n + 1)};${cell}`),
];
const values = async (cells, options) => (await contents(column(cells), options)).Bread;

test.each([
  [
    ["3,5", "1.204", "2"],
    [3.5, 1204, 2],
  ],
  [
    ["3.5", "1,204", "1.204"],
    [3.5, 1204, 1.204],
  ],
  [
    ["1.234,5", "1 234,5", "1\u00a0234,5", "1\u202f234", "1,204"],
    [1234.5, 1234.5, 1234.5, 1234, 1.204],
  ],
  [
    ["1'234.5", "1’234", "1,234,567", "1,23,456"],
    [1234.5, 1234, 1234567, 123456],
  ],
  [
    ["0.125", "1.204"],
    [0.125, 1.204],
  ],
  [
    ["1234,567", "1,204"],
    [1234.567, 1.204],
  ],
  [
    ["1.204.000", "1.204"],
    [1204000, 1204],
  ],
  [
    ["€12", "12 €", "$ 1,204.50", "CHF 3.50", "12.- Fr.", "R$5", "7 zł"],
    [12, 12, 1204.5, 3.5, 12, 5, 7],
  ],
  [
    ["-3", "−3", "(3)", "3-", "-£3", "£-3", "($3.50)", "+3", "'-3"],
    [-3, -3, -3, -3, -3, -3, -3.5, 3, -3],
  ],
  [
    ["1.204e3", "1.2E+03", "5e-1", ".5", "12.", "12.0", "-0"],
    [1204, 1200, 0.5, 0.5, 12, 12, 0],
  ],
  [
    ["2,5 kg", "3kg", "4 Stk.", "2x", "12,5%", "１２", '="12"', "0005"],
    [2.5, 3, 4, 2, 0.125, 12, 12, 5],
  ],
])("%j is %j", async (cells, expected) => expect(await values(cells)).toEqual(expected));

test.each([
  "",
  " ",
  "n/a",
  "N/A",
  "NA",
  "NaN",
  "null",
  "-",
  "–",
  "?",
  "k.A.",
  "#N/A",
  "#DIV/0!",
  "closed",
])("%j is unknown, never zero", async (cell) => {
  expect(await values([cell, "4", cell, "0"])).toEqual([null, 4, null, 0]);
});

test.each([
  "about 3",
  "3-4",
  "1.2.3",
  "12,34,5",
  "1 2",
  "10²",
  "1½",
  "0x10",
  "Infinity",
  "1e999",
  "(3",
  "--3",
  "03. Mai",
])("%j is unknown, and a note says where it is", async (cell) => {
  expect(await values(["4", cell, "5"])).toEqual([4, null, 5]);
  expect(await notes(column(["4", cell, "5"]))).toContain(`"${cell}" in row 3 of "Bread"`);
});

test("one unknown quantity makes its day unknown, for that product alone", async () => {
  const file = [
    "date,item,qty",
    "2024-03-14,Tea,2",
    "2024-03-14,Tea,",
    "2024-03-14,Bun,1",
    "2024-03-15,Tea,3",
  ];
  expect(await contents(file)).toEqual({ dates: march(14, 15), Tea: [null, 3], Bun: [1, 0] });
});

test("sums do not depend on the order of the rows", async () => {
  const rows = ["0.1", "0.2", "0.3"].map((kg) => `2024-03-14,Tea,${kg}`);
  for (const order of [rows, rows.toReversed()]) {
    expect((await contents(["date,item,qty", ...order])).Tea).toEqual([0.6]);
  }
});

test("asks about 1.204 when nothing decides, and shows both readings", async () => {
  const error = await refusal(column(["1.204", "980"]));
  expect(error).toMatchObject({ code: "AMBIGUOUS_FILE", field: "decimal" });
  expect(error.question).toBe('Is "1.204" about 1, or 1204?');
  expect(error.readings.map(({ options, examples }) => [options, examples[0]])).toEqual([
    [{ decimal: "." }, { text: "1.204", meaning: "about 1 (1.204)" }],
    [{ decimal: "," }, { text: "1.204", meaning: "1204" }],
  ]);
  expect(await values(["1.204", "980"], { decimal: "." })).toEqual([1.204, 980]);
  expect(await values(["1.204", "980"], { decimal: "," })).toEqual([1204, 980]);
});

test("another column decides, even a price, but not a code", async () => {
  expect((await contents(column(["1.204;3,5"], "date;Bread;Cake"))).Bread).toEqual([1204]);
  expect((await contents(column(["1.204;2.50"], "date;Bread;Price"))).Bread).toEqual([1.204]);
  expect((await refusal(column(["1.204;2.50"], "date;Bread;Ref"))).field).toBe("decimal");
});

test("the last of many rows decides", async () => {
  const { series, source } = await read(`x;y\n${"1.204;1\n".repeat(5000)}3,5;1\n`);
  expect([series[0].values[0], source.decimal]).toEqual([1204, ","]);
});

test("between commas the point marks decimals, unless the file looks European", async () => {
  expect((await contents('date,Bread\n2024-03-14,"1,204"\n2024-03-15,980')).Bread).toEqual([
    1204, 980,
  ]);
  expect((await contents("date,Bread\n2024-03-14,1.204\n2024-03-15,2")).Bread).toEqual([1.204, 2]);
  expect((await refusal("date,Bread\n2024-03-14,1.204\n2024-03-15,980")).field).toBe("decimal");
  expect((await refusal("date,Bread\n14.03.2024,1.204\n15.03.2024,2.310")).field).toBe("decimal");
});

test("a column with both marks reads each number in its only way, and asks about the rest", async () => {
  expect(await values(["3,5", "2.5"])).toEqual([3.5, 2.5]);
  expect((await refusal(column(["3,5", "2.5", "1.204"]))).field).toBe("decimal");
});

test("a decimal mark that the file contradicts is an error", async () => {
  expect(await refusal(column(["2.5"]), { decimal: "," })).toMatchObject({
    code: "INVALID_ARGUMENT",
    field: "decimal",
  });
});

test.each([
  ["qty", " ", undefined],
  ["qty,unit", ",", "item"],
])("grams become kilograms only in a product that has both: %s", async (names, gap, product) => {
  const rows = ["Flour,500 g", "Flour,1 kg", "Yeast,50 g", "Nuts,2 kg", "Nuts,1 pcs"];
  const file = [`date,item,${names}`, ...rows.map((row) => `2024-03-14,${row.replace(" ", gap)}`)];
  expect(await contents(file, { product })).toEqual({
    dates: march(14),
    Flour: [1.5],
    Nuts: [3],
    Yeast: [50],
  });
  expect(await notes(file, { product })).toMatch(
    /"Flour" to kg.*cannot be converted.*"Nuts" \(kg and pcs\)/s,
  );
});

test.each(["about 23", "inf", "23?"])("%j at the top of a column is not its name", async (cell) => {
  expect(await contents(["Tea", cell, "31", "18"])).toEqual({ dates: null, Tea: [null, 31, 18] });
});

test("a bare column with decimal commas is not two columns", async () => {
  expect(await contents("kg\n3,5\n4,25")).toEqual({ dates: null, kg: [3.5, 4.25] });
  expect((await contents("3,5\n1.204\n4"))["Column 1"]).toEqual([3.5, 1204, 4]);
  expect(await contents("a,b\n3,5\n4,25")).toEqual({ dates: null, a: [3, 4], b: [5, 25] });
});

test("3,5 on every line, with no header, could be either", async () => {
  const file = "3,5\n8,25\n6,1";
  expect(await refusal(file)).toMatchObject({ code: "AMBIGUOUS_FILE", field: "decimal" });
  expect(await contents(file, { decimal: "," })).toEqual({
    dates: null,
    "Column 1": [3.5, 8.25, 6.1],
  });
  for (const options of [{ decimal: "." }, { delimiter: "," }]) {
    expect(await contents(file, options)).toEqual({
      dates: null,
      "Column 1": [3, 8, 6],
      "Column 2": [5, 25, 1],
    });
  }
});
