import { describe, expect, test } from "vitest";
import { contents, each, march, read, refusal } from "./support.js";

// Long columns, and columns that seldom repeat, are read by short cuts. These must change nothing.

/** More than enough for a column with no value twice to lose its index. */
const ROWS = 30_000;
const DAY_SECONDS = 86_400;

const rows = (line) => Array.from({ length: ROWS }, (_, row) => line(row));
const scrambled = (items) => items.map((_, index) => items[(index * 7919) % items.length]);
const sum = (values) => values.reduce((a, b) => a + b, 0);

describe("timestamps that all differ", () => {
  const DAYS = [13, 14, 15];
  const PER_DAY = ROWS / DAYS.length;
  // Each day's sales run from its first second to its last.
  const sales = rows((row) => {
    const day = DAYS[Math.floor(row / PER_DAY)];
    const second = Math.round(((row % PER_DAY) * (DAY_SECONDS - 1)) / (PER_DAY - 1));
    const unix = Date.UTC(2024, 2, day) / 1000 + second;
    const iso = new Date(1000 * unix).toISOString();
    const [h, m, s] = iso.slice(11, 19).split(":");
    return { day, second, unix, iso, h, m, s, hour: h % 12 || 12, half: h < 12 ? "AM" : "PM" };
  });
  const sold = ({ day }) => day - 12;
  const expected = { dates: march(...DAYS), Bread: [PER_DAY, 2 * PER_DAY, 3 * PER_DAY] };

  each({
    ISO: ({ iso }) => iso,
    "with an offset": ({ iso }) => `${iso.slice(0, 19)}-08:00`,
    European: ({ day, h, m, s }) => `${day}.03.2024 ${h}:${m}:${s}`,
    American: ({ day, hour, m, s, half }) => `3/${day}/2024 ${hour}:${m}:${s}\u202f${half}`,
    French: ({ day, h, m }) => `${day}/03/2024 ${+h}h${m}`,
    Finnish: ({ day, h, m, s }) => `${day}.3.2024 klo ${+h}.${m}.${s}`,
    Oracle: ({ day, hour, m, s, half }) => `${day}-MAR-24 ${hour}.${m}.${s}.000000 ${half}`,
    SAS: ({ day, h, m, s }) => `${day}MAR24:${h}:${m}:${s}`,
    "time first": ({ day, h, m, s }) => `${h}:${m}:${s} ${day}/03/2024`,
    "time in the middle": ({ day, h, m, s }) => `Mar ${day} ${h}:${m}:${s} PDT 2024`,
    "run together": ({ day, h, m, s }) => `202403${day}${h}${m}${s}`,
    "run together around a T": ({ day, h, m, s }) => `202403${day}T${h}${m}${s}Z`,
    "serial numbers": ({ day, second }) => (45_351 + day + second / DAY_SECONDS).toFixed(8),
    "seconds since 1970": ({ unix }) => `${unix}`,
    "milliseconds since 1970": ({ unix }) => `${unix}999`,
    "two forms in one column": ({ iso, day, second }) => (second % 5 ? iso : `${day} March 2024`),
  })("%s", async (_, stamp) => {
    const first = sales.map((sale) => `${stamp(sale)};${sold(sale)}`);
    expect(await contents(["date;Bread", ...first])).toEqual(expected);
    const last = scrambled(sales).map((sale) => `${sold(sale)}; ${stamp(sale)}\r`);
    expect(await contents(["Bread;date\r", ...last])).toEqual(expected);
  });

  each({
    "after the clock": ["Mar 14 09:05:00 2023", "Mar 14 09:05:00 2024"],
    "joined to the clock": ["14MAR23:09:05:00", "14MAR24:09:05:00"],
  })("a year %s keeps two days apart", async (_, [earlier, later]) => {
    expect(await contents(["date;Bread", `${earlier};5`, `${later};7`])).toEqual({
      dates: ["2023-03-14", "2024-03-14"],
      Bread: [5, 7],
    });
  });

  test("a serial number within half a second of midnight is the next day", async () => {
    const file = ["date;Bread", "45365.5;1", "45365.999988;2", "45365.999999;4", "45365.6;8"];
    expect(await contents(file)).toEqual({ dates: march(14, 15), Bread: [11, 4] });
  });

  test("a damaged timestamp does not take the day of the row above", async () => {
    const stamps = ["09:05:00", "09:06:00 ?", "09:07:001", "09:08:00", ...Array(9).fill("10:00")];
    const { series, source } = await read([
      "date;Bread",
      ...stamps.map((time) => `2024-03-14 ${time};1`),
    ]);
    expect(series[0].values).toEqual([11]);
    expect(source.skipped).toMatchObject([{ reason: "a date that cannot be read", rows: [3, 4] }]);
  });
});

each({
  "a point": (digits) => digits,
  "a comma": (digits) => digits.replace(".", ","),
  "a currency sign before": (digits) => digits.replace(/\d/, "$$$&"),
  "a currency sign after": (digits) => `${digits.replace(".", ",")} €`,
})("numbers that all differ, with %s", async (_, write) => {
  // Sixteenths are exact, in binary and in four decimals.
  const values = rows((row) => (((row * 7919) % ROWS) - 100) / 16);
  const file = ["day;Bread", ...values.map((value) => `Mon;${write(value.toFixed(4))}`)];
  expect((await contents(file)).Bread).toEqual(values);
});

test("products whose names end alike stay apart", async () => {
  const names = ["Rye loaf, sliced", "Oat loaf, sliced", "Nut loaf, sliced"];
  const file = rows((row) => `2024-03-14;${names[row % 3]};${(row % 3) + 1}`);
  expect(await contents(["date;product;quantity", ...file])).toEqual({
    dates: march(14),
    [names[0]]: [10_000],
    [names[1]]: [20_000],
    [names[2]]: [30_000],
  });
});

test.each(["Total", "OGÓŁEM", "Yhteensa\u0308", "Итого", "合计"])(
  "%s is found among customers who all differ",
  async (label) => {
    const file = rows((row) => `Müller ${row};2024-03-14;Bread;1`);
    const places = [100, 25_599, 25_600, ROWS - 1];
    for (const row of places) file[row] = `${label};2024-03-14;Bread;500`;
    const { series, source } = await read(["customer;date;product;quantity", ...file]);
    expect(series).toEqual([{ name: "Bread", values: [ROWS - places.length] }]);
    expect(source.skipped).toMatchObject([{ reason: "a total", rows: places.map((n) => n + 2) }]);
  },
);

describe("quotes", () => {
  const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
  const file = (nameOf) => [
    '"date","quantity","product"\r',
    ...rows((row) => `"2024-03-14","1",${quoted(nameOf(row))}\r`),
  ];

  each({
    "a delimiter, now and then": ["Tea, green", (row) => row % 10 === 0, 3000],
    "a delimiter, in most rows": ["Tea, green", (row) => row % 10 > 0, 27_000],
    "delimiters at both ends and side by side": [",Tea,, green,", (row) => row % 2 === 0, 15_000],
    "a quote": ['Pizza 12", thin', (row) => row % 10 === 0, 3000],
    "a quote, in most rows": ['Pizza 12", thin', (row) => row % 10 > 0, 27_000],
    "quotes at both ends and side by side": ['"Big" "" tea, 12"', (row) => row % 2 === 0, 15_000],
    "quotes on both sides of a delimiter": ['Tins 8","9","', (row) => row % 2 === 0, 15_000],
    "a line's end, late in the file": ["Tea\ngreen", (row) => row % 10_000 === 9999, 3],
    "lines that look like rows": ["Tea\n2024-03-14,9,Bun\nhot", (row) => row === 20_000, 1],
  })("that hold %s", async (_, [name, isSold, count]) => {
    const lines = file((row) => (isSold(row) ? name : "Bread"));
    const expected = { dates: march(14), Bread: [ROWS - count], [name]: [count] };
    expect(await contents(lines)).toEqual(expected);
    const spaced = lines.map((line) => line.replace(/^([^,]*),([^,]*),/, " $1,  $2,  "));
    expect(await contents(spaced)).toEqual(expected);
  });

  each({
    "now and then": (row) => row % 10 === 0,
    "in every row": () => true,
  })("with a space after them, %s", async (_, isSpaced) => {
    const sales = rows((row) => `2024-03-14,"Pizza 12"", thin"${isSpaced(row) ? " " : ""},1`);
    expect(await contents(["date,product,quantity", ...sales])).toEqual({
      dates: march(14),
      'Pizza 12", thin': [ROWS],
    });
  });

  test("one that is never closed is named by its row", async () => {
    const sales = rows((row) => `2024-03-14,${row === 20_000 ? '"' : ""}Bread,1`);
    const error = await refusal(["date,product,quantity", ...sales]);
    expect(error.message).toContain("Row 20002 has a quotation mark");
  });
});

test("a lone carriage return ends a line, however late it comes", async () => {
  const { Bread } = await contents(`Bread\r\n${"1\r\n".repeat(ROWS)}2\r3\r\n4`);
  expect(Bread.slice(-4)).toEqual([1, 2, 3, 4]);
  expect(sum(Bread)).toBe(ROWS + 9);
});
