import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { contents, march, read, refusal, SALES } from "./support.js";
import { workbook, zip } from "./workbooks.js";

// How a workbook's parts are found and checked, and which sheet is read.

const ROWS = [
  ["Date", "Bread", "Cake"],
  ...SALES.dates.map((date, n) => [date, SALES.Bread[n], SALES.Cake[n]]),
];
const partsOf = (file) =>
  Object.fromEntries(Object.entries(unzipSync(file)).map(([path, xml]) => [path, strFromU8(xml)]));

test.each([
  ["book/main.xml", "book/_rels/main.xml.rels", "../xl/worksheets/sheet0.xml"],
  ["/main.xml", "_rels/main.xml.rels", "./xl/worksheets/../worksheets/sheet0.xml"],
  ["./a/b/main.xml", "a/b/_rels/main.xml.rels", "/xl/worksheets/sheet0.xml"],
])("the workbook is found at %s, and its sheet from there", async (target, linksPath, sheet) => {
  const {
    "xl/workbook.xml": book,
    "xl/_rels/workbook.xml.rels": links,
    ...rest
  } = partsOf(workbook({ Sales: ROWS }, { inline: true }));
  const file = zip({
    ...rest,
    "_rels/.rels": `<Relationships><Relationship Id="a" Type="x/officeDocument" Target="${target}"/></Relationships>`,
    [target.replace(/^\.?\//, "")]: book,
    [linksPath]: links.replace("worksheets/sheet0.xml", sheet),
  });
  expect(await contents(file)).toEqual(SALES);
});

test.each([0, 6])(
  "no change of one bit is read as other figures, at compression %i",
  async (level) => {
    const parts = Object.entries(partsOf(workbook({ Sales: ROWS })));
    const file = zipSync(Object.fromEntries(parts.map(([path, xml]) => [path, strToU8(xml)])), {
      level,
    });
    let refused = 0;
    for (let at = 0; at < file.length; at += 2) {
      const changed = file.with(at, file[at] ^ (1 << (at % 7)));
      const outcome = await contents(changed).catch((error) => error);
      if (outcome instanceof Error) {
        expect(["UNREADABLE_FILE", "LIMIT_EXCEEDED", "AMBIGUOUS_FILE"]).toContain(outcome.code);
        refused++;
      } else expect(outcome, `byte ${at}`).toEqual(SALES);
    }
    expect(refused).toBeGreaterThan(file.length / 4);
  },
);

describe("formulas", () => {
  const withResults = (results, calculation = "") => {
    const cells = results.map((value) => `<row><c><v>7</v></c><c><f>A1</f>${value}</c></row>`);
    const parts = partsOf(workbook({ Sales: cells.join("") }));
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(
      "</sheets>",
      `</sheets>${calculation}`,
    );
    return zip(parts);
  };
  const ASKS = '<calcPr fullCalcOnLoad="1"/>';

  test.each([
    ["no result is unknown", ["<v>3</v>", "", "<v></v>"], "", [3, null, null]],
    ["a saved 0 is 0", ["<v>0</v>", "<v>0</v>"], "", [0, 0]],
    ["0 beside other results is 0", ["<v>0</v>", "<v>4</v>"], ASKS, [0, 4]],
  ])("%s", async (_, results, calculation, values) => {
    expect((await contents(withResults(results, calculation)))["Column 2"]).toEqual(values);
  });

  test("zeros that await their calculation are no sales, and a note says why", async () => {
    const { series, notes } = await read(withResults(["<v>0</v>", "<v>0</v>"], ASKS));
    expect(series.flatMap(({ values }) => values)).not.toContain(0);
    expect(notes.join()).toContain("2 formulas");
  });
});

describe("the sheet that holds sales", () => {
  const days = march(11, 12, 13, 14);

  test.each([
    ["dates", [["Date"], ...days.map((day) => [day])]],
    [
      "a calendar",
      [["Date", "Year", "Month", "Weekday"], ...days.map((day, n) => [day, 2024, 3, n + 1])],
    ],
    ["the weather", [["Date", "Temperature"], ...days.map((day, n) => [day, 9 + n])]],
    [
      "prices",
      [
        ["Item", "Price"],
        ["Bread", 2.5],
        ["Cake", 4],
        ["Tea", 2],
      ],
    ],
    [
      "a summary",
      [
        ["Item", "Sold"],
        ["Bread", 16],
        ["Cake", 5],
      ],
    ],
    [
      "holidays",
      [
        ["Date", "Name"],
        ["2024-01-01", "New Year"],
        ["2024-05-01", "May Day"],
        ["2024-12-25", "Christmas"],
      ],
    ],
    [
      "a rota",
      [
        ["Date", "Staff"],
        ...days.flatMap((day) => [
          [day, "Al"],
          [day, "Bo"],
        ]),
      ],
    ],
  ])("is not one of %s", async (_, rows) => {
    expect(await contents(workbook({ First: rows, Second: ROWS }))).toEqual(SALES);
  });

  test("is never a hidden one, unless it is named", async () => {
    const file = workbook({ Old: ROWS, Notes: [["Nothing yet"]] }, { hidden: ["Old"] });
    expect((await refusal(file)).message).toContain('Hidden, and read only if named: "Old"');
    expect(await contents(file, { sheet: "Old" })).toEqual(SALES);
  });
});
