import { expect, test, vi } from "vitest";
import { contents, march, notes, read, refusal } from "./support.js";

const column = (cells, header = "date") => [
  `${header};Bread`,
  ...cells.map((cell, n) => `${cell};${n + 5}`),
];
const dates = async (cells, options) => (await read(column(cells), options)).dates;

test.each([
  "2024-03-14",
  "2024/3/14",
  "2024.03.14",
  "2024. 03. 14.",
  "20240314",
  "2024年3月14日",
  "14/03/2024",
  "3/14/2024",
  "14.3.2024",
  "14. 3. 2024",
  "14-03-2024",
  "14/03/24",
  "03/14/24",
  "14.03.24",
  "14 Mar 2024",
  "14-MAR-24",
  "14Mar2024",
  "March 14, 2024",
  "Mar. 14th, 2024",
  "2024-Mar-14",
  "Thursday, 14 March 2024",
  "Thu 14/03/2024",
  "Do., 14.03.2024",
  "14/03/2024 (Thu)",
  "14. März 2024",
  "14. Mrz 24",
  "jeudi 14 mars 2024",
  "14 de marzo de 2024",
  "14 mrt. 2024",
  "14 marca 2024",
  "quinta-feira, 14 de março de 2024",
  "2024-03-14 09:05",
  "2024-03-14T23:59:59.999Z",
  "2024-03-14T00:10:00+13:00",
  "2024-03-14 23:30:00 -0800",
  "2024-03-14 23:30:00 UTC",
  "2024-03-14 23:30:00+00",
  "2024-03-14 10:00:00 Europe/London",
  "20240314T101500",
  "20240314101500",
  "3/14/2024 9:05:00 PM",
  "3/14/24, 9:05\u202fp.m.",
  "14/03/2024 9h05",
  "14.3.2024 klo 9.05",
  "14.03.2024 09:05 Uhr",
  "09:05 14/03/2024",
  "Mar 14, 2024 at 9:05 AM",
  "Thu Mar 14 23:30:00 PDT 2024",
  "Thu Mar 14 2024 23:30:00 GMT-0700 (Pacific Daylight Time)",
  "14MAR2024:09:05:00",
  "14MAR24:09:05:00",
  "20240314 9:05",
  "14-MAR-24 09.15.00.000000000 AM",
  "14 марта 2024 г.",
  "14032024",
  "14/03/2024 - 20/03/2024",
  "45365",
  "45365,99",
  "1710417600",
])("%s is 14 March 2024", async (cell) => expect(await dates([cell])).toEqual(march(14)));

test("mar is Tuesday where another word or number is the month", async () => {
  expect(await dates(["mar. 14 mai 2024", "mar 21/05/2024"])).toEqual(["2024-05-14", "2024-05-21"]);
});

test.each([
  [["Dec-98", "Jan-99"], ["1998-12-01", "1999-01-01"], "month"],
  [["Jan-01", "Feb-01"], ["2001-01-01", "2001-02-01"], "month"],
  [["192607", "192608"], ["1926-07-01", "1926-08-01"], "month"],
  [
    ["2024-01", "02/2024", "March 2024", "2024M04"],
    ["2024-01-01", "2024-02-01", "2024-03-01", "2024-04-01"],
    "month",
  ],
  [["01.2024", "02.2024"], ["2024-01-01", "2024-02-01"], "month"],
  [["2024-01-31", "2024-02-29", "2024-03-31"], ["2024-01-31", "2024-02-29", "2024-03-31"], "month"],
  [["2023-Q4", "Q1 2024"], ["2023-10-01", "2024-01-01"], "quarter"],
  [["2020-W53", "KW 1/2021"], ["2020-12-28", "2021-01-04"], "week"],
  [march(2, 9, 16), march(2, 9, 16), "week"],
  [["2022", "2023"], ["2022-01-01", "2023-01-01"], "year"],
])("%j are periods, with none missing", async (cells, expected, period) => {
  const { dates, source } = await read(column(cells), { missing: "zero" });
  expect([dates, source.period, source.missingDates]).toEqual([expected, period, []]);
});

test("a missing month is filled as a month", async () => {
  expect(await contents(column(["Jan-24", "Apr-24"]), { missing: "zero" })).toEqual({
    dates: ["2024-01-01", "2024-02-01", "2024-03-01", "2024-04-01"],
    Bread: [5, 0, 0, 6],
  });
});

test("the whole column decides day against month", async () => {
  expect(await dates(["01/03/2024", "02/03/2024", "13/03/2024"])).toEqual(march(1, 2, 13));
  expect(await dates(["03/01/24", "03/02/24", "03/13/24"])).toEqual(march(1, 2, 13));
  expect(await dates(["24-03-14", "24-03-31", "24-02-30"], { dateOrder: "ymd" })).toEqual(
    march(14, 31),
  );
});

test("so do dots, and weekdays in the cell or beside it", async () => {
  expect(await dates(["01.03.2024", "02.03.2024"])).toEqual(march(1, 2));
  expect(await dates(["Fri 03/01/2024", "Sat 03/02/2024"])).toEqual(march(1, 2));
  expect((await read(column(["Fri;01/03/2024", "Sat;02/03/2024"], "day;date"))).dates).toEqual(
    march(1, 2),
  );
});

test("asks when nothing decides, and shows both readings", async () => {
  const cells = ["03/03/2024", "03/04/2024", "03/05/2024"];
  const error = await refusal(column(cells));
  expect(error).toMatchObject({ code: "AMBIGUOUS_FILE", field: "dateOrder" });
  expect(error.question).toBe('Is "03/04/2024" 3 April 2024 or 4 March 2024?');
  expect(
    error.readings.map(({ options, examples }) => [options.dateOrder, examples[0].meaning]),
  ).toEqual([
    ["mdy", "4 March 2024"],
    ["dmy", "3 April 2024"],
  ]);
  expect(await dates(cells, { dateOrder: "mdy" })).toEqual(march(3, 4, 5));
  expect(await dates(cells, { dateOrder: "dmy" })).toEqual([
    "2024-03-03",
    "2024-04-03",
    "2024-05-03",
  ]);
});

test.each([
  [["24/03/14", "24/03/15", "24/03/16"]],
  [["13/03/2024", "03/14/2024"]],
  [["13/03/24", "03/14/24"]],
])("asks about %j", async (cells) =>
  expect((await refusal(column(cells))).field).toBe("dateOrder"),
);

test("an order that the file contradicts is an error", async () => {
  const error = await refusal(column(["01/03/2024", "13/03/2024"]), { dateOrder: "mdy" });
  expect(error).toMatchObject({ code: "INVALID_ARGUMENT", field: "dateOrder" });
});

test("a day that does not exist is skipped and named, not rolled over", async () => {
  const cells = ["2023-02-28", "2023-02-29", "2023-03-01"];
  expect(await contents(column(cells))).toEqual({
    dates: ["2023-02-28", "2023-03-01"],
    Bread: [5, 7],
  });
  expect(await notes(column(cells))).toContain('"2023-02-29" in row 3 is not a date.');
});

test("many dates that cannot be read are an error", async () => {
  const cells = [...march(1, 2, 3, 4), "5/3", "6/3", "7/3"];
  expect((await refusal(column(cells))).message).toMatch(/3 dates .* "5\/3" in row 6/);
});

test("days with no year are not taken for months", async () => {
  expect(await dates(["Mar-14", "Mar-15", "Mar-16"])).toBeNull();
  expect(await notes(column(["14/03", "15/03"]))).toContain("undated");
});

test.each([
  "19:48:15,DD Mar 2024",
  "19:48:15.DD-Mar-2024",
  "19:48:DD-Mar-24",
  "19:48-DD Mar 2024",
  "7:48 PM -DD March 2024",
  "19.48:DD Mar 2024",
  "2024-Mar-DD:19:48",
  "2024-03-DD:19:48:15",
  "DD-Mar-24:19:48:15,25",
])("a clock that runs into its date, as in %s, dates nothing and says so", async (form) => {
  const file = column([14, 15, 19].map((day) => form.replace("DD", day)));
  for (const options of [{}, { date: "date" }]) {
    expect(await contents(file, options)).toEqual({ dates: null, Bread: [5, 6, 7] });
    expect(await notes(file, options)).toContain("undated");
  }
});

test.each([
  ["Mar 14 09:05", "Apr 14 09:05"],
  ["09:05 14-Mar", "09:05 14-Apr"],
])("beside a clock, the 14 of %s is not a year", async (...cells) => {
  expect(await contents(column(cells))).toEqual({ dates: null, Bread: [5, 6] });
  expect(await contents([`product;${cells.join(";")}`, "Bread;5;6", "Cake;2;3"])).toEqual({
    dates: null,
    Bread: [5, 6],
    Cake: [2, 3],
  });
});

test("a month's heading among days is not a day", async () => {
  expect(await dates(["2024-03-14", "2024-03-15", "March 2024"])).toEqual(march(14, 15));
});

test("a lone row with no date is not given its neighbour's", async () => {
  const file = [
    "date,item,qty",
    "2024-03-14,Tea,1",
    "2024-03-14,Bun,2",
    ",Tea,50",
    "2024-03-15,Tea,3",
  ];
  expect((await contents(file)).Tea).toEqual([1, 3]);
  expect(await notes(file)).toContain("Skipped row 4: no date.");
});

test.each(["Pacific/Kiritimati", "America/Sao_Paulo", "Pacific/Pago_Pago"])(
  "no day moves in %s",
  async (zone) => {
    vi.stubEnv("TZ", zone);
    try {
      expect(new Date(0).getTimezoneOffset()).not.toBe(0);
      expect(await dates(["2018-11-03", "4 Nov 2018 00:30", "2018-11-05T23:59:00Z"])).toEqual([
        "2018-11-03",
        "2018-11-04",
        "2018-11-05",
      ]);
    } finally {
      vi.unstubAllEnvs();
    }
  },
);

test.each([
  ["202410", "202411"],
  ["2024-10", "2024-11"],
])("under the name Week, %s is a week and not October", async (...cells) =>
  expect((await read(column(cells, "Week"))).dates).toEqual(march(4, 11)),
);

test("a history with two-digit years stays in one piece", async () => {
  expect(await dates(["Dec-49", "Jan-50"])).toEqual(["1949-12-01", "1950-01-01"]);
  expect(await dates(["Dec-68", "Jan-69"])).toEqual(["1968-12-01", "1969-01-01"]);
  const century = Array.from({ length: 98 }, (_, n) => 1926 + n);
  expect(await dates(century.map((year) => `Jul-${String(year).slice(2)}`))).toEqual(
    century.map((year) => `${year}-07-01`),
  );
});

test("days with no year are not taken for months in any order", async () => {
  expect(await dates(["14-Mar", "2-Apr", "28-Mar", "9-Apr"])).toBeNull();
});

test("dates that a spreadsheet read the wrong way round are put back", async () => {
  const swapped = ["2024-11-03", "2024-12-03", "13/03/2024"];
  expect(await dates(swapped)).toEqual(march(11, 12, 13));
  expect(await notes(column(swapped))).toContain("3 November 2024 is 11 March 2024");
  expect(await dates([...march(11, 12), "13/03/2024"])).toEqual(march(11, 12, 13));
});

test("a date far from the rest is kept, and pointed out", async () => {
  expect(await notes(column([...march(14, 16), "2042-03-15"]))).toMatch(
    /2042-03-15 is [\d,]+ days/,
  );
});

test("a year beside days with no year does not add them up", async () => {
  expect((await contents("Year,Date,Tea\n2024,14/03,5\n2024,15/03,7")).Tea).toEqual([5, 7]);
});
