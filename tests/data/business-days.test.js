import { expect, test } from "vitest";
import { contents, march, notes, read } from "./support.js";
import { workbook } from "./workbooks.js";

const log = (...moments) => ["Date,Item,Qty", ...moments.map((at, n) => `${at},Tea,${2 ** n}`)];
const hintsIn = async (file, options) => (await read(file, options)).source.hints;

const NIGHT = { dates: march(14, 15), Tea: [3, 4] };

test.each([
  [log("2024-03-14 22:00", "2024-03-15 03:59", "2024-03-15 20:00")],
  [log("3/14/2024 10:00 PM", "3/15/2024 12:30 AM", "3/15/2024 12:30 PM")],
  [
    [
      "Date,Time,Item,Qty",
      "14.03.2024,22:00,Tea,1",
      "15.03.2024,1:15,Tea,2",
      "15.03.2024,20:00,Tea,4",
    ],
  ],
  [["Date,Hour,Item,Qty", "2024-03-14,22,Tea,1", "2024-03-15,1,Tea,2", "2024-03-15,20,Tea,4"]],
  [
    workbook({
      Sales: [
        ["Date", "Tea"],
        ...[45365.9, 45366.05, 45366.8].map((value, n) => [{ value, format: 22 }, 2 ** n]),
      ],
    }),
  ],
])("a night's sales stay together once the day starts at four: %#", async (file) => {
  expect((await contents(file)).Tea).toEqual([1, 6]);
  expect(await hintsIn(file)).toMatchObject([{ code: "past-midnight", value: "04:00" }]);
  expect(await notes(file)).toContain("midnight");
  expect(await contents(file, { dayStarts: "04:00" })).toEqual(NIGHT);
  expect(await hintsIn(file, { dayStarts: "04:00" })).toEqual([]);
});

test("a sale at the very start of the day belongs to it", async () => {
  const file = log("2024-03-15 04:29:59", "2024-03-15 04:30:00");
  expect((await contents(file, { dayStarts: "04:30" })).Tea).toEqual([1, 2]);
});

test.each([
  ["2024-03-14T19:00:00Z", "2024-03-15T06:59:00Z", "2024-03-15T07:00:00Z"],
  ["2024-03-14 19:00:00 UTC", "2024-03-15 06:59:00 UTC", "2024-03-15 07:00:00 UTC"],
  ["2024-03-14 19:00 +0000", "2024-03-15 06:59 +0000", "2024-03-15 07:00 +0000"],
  [1710442800, 1710485940, 1710486000],
])("times in UTC are pointed out, and timeZone moves them: %s", async (...moments) => {
  const file = log(...moments);
  expect((await contents(file)).Tea).toEqual([1, 6]);
  expect(await hintsIn(file)).toMatchObject([{ code: "utc", option: "timeZone" }]);
  expect(await contents(file, { timeZone: "America/Los_Angeles" })).toEqual(NIGHT);
});

test("the zone's offset is that of each moment, across a change of the clocks", async () => {
  // Los Angeles went from UTC−8 to UTC−7 at 10:00 UTC on 10 March 2024.
  const file = log("2024-03-10T07:30:00Z", "2024-03-11T06:30:00Z", "2024-03-11T07:30:00Z");
  expect(await contents(file, { timeZone: "America/Los_Angeles" })).toEqual({
    dates: march(9, 10, 11),
    Tea: [1, 2, 4],
  });
});

test("a time is moved from its own offset, and only then is the day's start applied", async () => {
  // These are 03:30 and 04:30 on the 15th in Kolkata.
  const file = log("2024-03-14T17:00:00-05:00", "2024-03-15T08:00:00+09:00");
  expect(await contents(file, { timeZone: "Asia/Kolkata", dayStarts: "04:00" })).toEqual({
    dates: march(14, 15),
    Tea: [1, 2],
  });
});

test.each([
  [log("2024-03-14 09:00", "2024-03-15 23:30"), { timeZone: "Asia/Tokyo" }, "no time zone"],
  [log("2024-03-14", "2024-03-15"), { dayStarts: "04:00" }, "no times of day"],
  [
    log("2024-03-14T00:00:00Z", "2024-03-15T00:00:00Z"),
    { timeZone: "America/Lima" },
    "no times of day",
  ],
])("an option that has nothing to move says so: %j", async (file, options, words) => {
  expect(await contents(file, options)).toEqual({ dates: march(14, 15), Tea: [1, 2] });
  expect(await notes(file, options)).toContain(words);
});

test("neither a baker's early start nor a shop that never shuts runs past midnight", async () => {
  const open = (hours) => log(...hours.map((hour) => `2024-03-14 ${hour}:10`));
  expect(await hintsIn(open([3, 4, 5, 9, 13]))).toEqual([]);
  expect(await hintsIn(open(Array.from({ length: 24 }, (_, hour) => hour)))).toEqual([]);
});
