import { describe, expect, test } from "vitest";
import { contents, encode, march, read, refusal } from "./support.js";

const CLEAN = "date,product,qty\n2024-03-14,Œuf à 1€,5\n2024-03-14,Café,2\n2024-03-15,Œuf à 1€,7\n";
const SALES = { dates: march(14, 15), "Œuf à 1€": [5, 7], Café: [2, 0] };

const utf16 = (text) => Buffer.from(text, "utf16le");
/** Each character below 256 is one byte. */
const bytes = (text) => Buffer.from(text, "latin1");
const western = (text) => bytes(text.replaceAll("Œ", "\x8c").replaceAll("€", "\x80"));
const quoted = CLEAN.replace(/[^,\n]+/g, '"$&"');

test.each(
  Object.entries({
    "UTF-8": CLEAN,
    "UTF-8 with a byte-order mark": `\ufeff${quoted}`,
    "UTF-16": utf16(`\ufeff${CLEAN.replaceAll(",", "\t")}`),
    "UTF-16, big-endian": utf16(`\ufeff${CLEAN}`).swap16(),
    "UTF-16 with no mark": utf16(CLEAN),
    "Windows-1252": western(CLEAN),
    "UTF-8 with one line in Windows-1252": Buffer.concat([
      encode(CLEAN.replace(/.*Café.*\n/, "")),
      western("2024-03-14,Café,2\n"),
    ]),
    "accents as separate characters, once": CLEAN.replace("à", "a\u0300"),
    semicolons: CLEAN.replaceAll(",", ";"),
    bars: CLEAN.replaceAll(",", "|"),
    "a sep= line": `sep=;\r\n${CLEAN.replaceAll(",", ";")}`,
    "semicolons under titles with commas": `Sales, March, 2024\nShop, north, Leeds\n${CLEAN.replaceAll(",", ";")}`,
    "Windows line ends": quoted.replaceAll("\n", "\r\n"),
    "old Mac line ends": quoted.replaceAll("\n", "\r"),
    "doubled carriage returns": CLEAN.replaceAll("\n", "\r\r\n"),
    "mixed line ends, and none at the end": CLEAN.replace("\n", "\r\n")
      .replace("5\n", "5\r")
      .trim(),
    "a quoted last field before a final Windows line end": `${quoted.trim()}\r\n`,
    "spaces around quoted fields": quoted.replaceAll(",", " , "),
    "padding with NUL and no-break spaces": CLEAN.replace("Café", "\u00a0Café\0\0"),
    "empty rows and trailing delimiters": `\n${CLEAN.replaceAll("\n", ",\n,,,\n  \n")}`,
    "each whole line in quotes": CLEAN.replace(/.+/g, '"$&"'),
    "a code fence": `\`\`\`csv\n${CLEAN}\`\`\`\n`,
    "a terminal's colour codes": CLEAN.replace("Café", "\x1b[32mCafé\x1b[0m"),
    "an end-of-file mark": `${CLEAN}\x1a`,
  }),
)("%s", async (_, file) => expect(await contents(file)).toEqual(SALES));

test("quoted fields hold delimiters, quotes and line breaks", async () => {
  const file =
    'date,item,qty\r\n2024-03-14, "Tea, ""green"", hot",1\r\n2024-03-14,"Two\r\nlines",2\r\n2024-03-14,12" pizza,3\r\n';
  expect(await contents(file)).toEqual({
    dates: march(14),
    'Tea, "green", hot': [1],
    "Two\nlines": [2],
    '12" pizza': [3],
  });
});

test("bars and semicolons inside names are not delimiters", async () => {
  const file = "2024-03-14,Tea | large; hot,1\n2024-03-15,Tea | large; hot,2";
  expect((await contents(file))["Tea | large; hot"]).toEqual([1, 2]);
});

test.each([";", "\t", "|"])("%j in the header wins over a comma beside a date", async (mark) => {
  const file = ["Sales", "shift;Bread", "2024-03-14, early;5", "2024-03-14, late;7"];
  expect(await contents(file.map((line) => line.replace(";", mark)))).toEqual({
    dates: null,
    Bread: [5, 7],
  });
});

test("a bar in a title and in every name is not a delimiter", async () => {
  const file = ["Sales | March", "date,item,qty", "2024-03-14,Tea | 12,1", "2024-03-15,Tea | 12,2"];
  expect(await contents(file)).toEqual({ dates: march(14, 15), "Tea | 12": [1, 2] });
});

test("rows survive being cut by the chunks in which a file is parsed", async () => {
  const rows = Array.from(
    { length: 30_000 },
    (_, n) => `"${march((n % 3) + 1)}","Tea,\r\n""${n % 2}""","${n % 10}"`,
  );
  const { series, source } = await read(["date,item,qty", ...rows].join("\r\n"));
  expect(source.rows).toBe(30_000);
  // Each day has 1,000 each of 0, 2, 4, 6, 8 and of 1, 3, 5, 7, 9.
  expect(series.map(({ values }) => values)).toEqual([
    [20_000, 20_000, 20_000],
    [25_000, 25_000, 25_000],
  ]);
});

test.each([
  ['"Big" tea', '"Big" tea'],
  ['"12" pizza"', '12" pizza'],
  ['"12\\" pizza"', '12" pizza'],
])("a quote left undoubled is part of the name: %s", async (written, name) => {
  const file = [
    "date,item,qty",
    '2024-03-14,"a,""b"" c",1',
    `2024-03-14,${written},2`,
    '2024-03-14,"Tea",3',
  ];
  expect(await contents(file)).toEqual({ dates: march(14), 'a,"b" c': [1], [name]: [2], Tea: [3] });
});

test.each([
  "date item qty\n2024-03-14 Rye bread 5\n2024-03-15 Rye bread 7",
  "date        item       qty\n2024-03-14  Rye bread    5\n2024-03-15  Rye bread    7",
])("spaces separate columns: %j", async (file) => {
  expect(await contents(file)).toEqual({ dates: march(14, 15), "Rye bread": [5, 7] });
});

test.each([
  "         date  Tea\n0  2024-03-14    5\n1  2024-03-15    7\n2  2024-03-16    4",
  '"date","Tea"\n"1",2024-03-14,5\n"2",2024-03-15,7\n"3",2024-03-16,4',
])("row numbers need no place in the header: %j", async (file) => {
  expect(await contents(file)).toEqual({ dates: march(14, 15, 16), Tea: [5, 7, 4] });
});

test("between spaces, a row that lacks a cell is skipped, and not shifted", async () => {
  const file = "date A B\n2024-03-14 5 2\n2024-03-15 1\n2024-03-16 4 3\n2024-03-17 6 8";
  expect(await contents(file)).toEqual({ dates: march(14, 16, 17), A: [5, 4, 6], B: [2, 3, 8] });
});

test.each([
  "123 131 118 127 140",
  "[123, 131, 118, 127, 140]",
  "123, 131, 118,\n127, 140",
  "14 Mar 2024: 123\n15 Mar 2024: 131\n16 Mar 2024: 118\n17 Mar 2024: 127\n18 Mar 2024: 140",
])("a typed list is one product: %j", async (file) => {
  expect((await read(file)).series.map(({ values }) => values)).toEqual([
    [123, 131, 118, 127, 140],
  ]);
});

test("a space inside each number separates nothing", async () => {
  expect((await contents("1 204\n1 310\n2 980"))["Column 1"]).toEqual([1204, 1310, 2980]);
});

test.each(['2024-03-15,"Tea,2', '2024-03-15,"Big, hot" tea,2'])(
  "a stray quote never swallows rows: %s",
  async (row) => {
    const error = await refusal(["date,item,qty", "2024-03-14,Tea,1", row, '2024-03-16,"Tea",3']);
    expect(error.code).toBe("UNREADABLE_FILE");
    expect(error.message).toMatch(/^Row 3 has a quotation mark/);
  },
);

test.each([
  ["windows-1251", "\xd5\xeb\xe5\xe1", "Хлеб"],
  ["windows-1250", "Bu\xb3ka", "Bułka"],
  ["macintosh", "Caf\x8e", "Café"],
  ["gbk", "\xc3\xe6\xb0\xfc", "面包"],
])("asks about text in %s", async (encoding, raw, name) => {
  const file = bytes(`date,${raw}\n2024-03-14,5\n`);
  const error = await refusal(file);
  expect(error).toMatchObject({ code: "AMBIGUOUS_FILE", field: "encoding" });
  expect(
    error.readings.find(({ options }) => options.encoding === encoding).examples[0].meaning,
  ).toBe(name);
  expect(await contents(file, { encoding })).toEqual({ dates: march(14), [name]: [5] });
});

describe("what is not a table is named, with what to do", () => {
  test.each([
    ["\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", /old Excel .*\.xls.*save it as \.xlsx/],
    ["%PDF-1.7\n1 0 obj\n", /PDF.*Export/],
    ["\x89PNG\r\n\x1a\n", /picture \(PNG\).*Export/],
    ["\xff\xd8\xff\xe0", /picture \(JPEG\)/],
    ["GIF89a", /picture/],
    ["RIFF\0\0\0\0WEBP", /picture/],
    ["\0\0\0\x18ftypheic", /picture/],
    ["\x1f\x8b\x08", /Unpack/],
    ["<html><table><tr><td>1,2", /web page.*save it/],
    ['[{"date": "2024-03-14", "qty": 5}]', /JSON/],
    ["\x01\x02\x03\x04\x05\x06\x07\xff1,2\n", /not text/],
    ["\xff\xfe\0\x001\0\0\0", /UTF-32/],
    ["", /empty/],
    ["\xef\xbb\xbf \n,,\n", /empty/],
  ])("%j", async (start, message) => {
    const error = await refusal(bytes(start));
    expect(error.code).toBe("UNREADABLE_FILE");
    expect(error.message).toMatch(message);
  });
});
