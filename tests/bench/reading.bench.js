import assert from "node:assert/strict";
import { readDemand } from "dro-bas/data";
import Papa from "papaparse";
import { formatRatio, formatTime, medianTime, medianTimes } from "./support/timing.js";

const RUNS = { runs: 5, collect: true };
/** The first file is the headline, and the others show that its form does not matter much. */
const ROWS = { first: 1_000_000, others: 200_000 };
const WIDE = { days: 30, columns: [2000, 8000, 32_000] };
const SECONDS_APART = 63;

const range = (length) => Array.from({ length }, (_, index) => index);
const momentOf = (row) => new Date(Date.UTC(2022, 0, 1) + row * SECONDS_APART * 1000).toISOString();
const hashOf = (row) => Math.imul(row, 2654435761) >>> 0;
const itemOf = (row) => `Product ${hashOf(row) >>> 24}`;
/** In sixteenths, so that their sum is exact. */
const weightOf = (row) => (hashOf(row) % 500_000) / 16;
const quantityOf = (row) => (row % 7) + 1;

const europeanExport = (nameOf) => ({
  header: "Bon;Datum;Artikel;Menge;Preis",
  line: (row, at) =>
    `B${row};${at.slice(8, 10)}.${at.slice(5, 7)}.${at.slice(0, 4)} ${at.slice(11, 19)};${nameOf(row)};${quantityOf(row)},5;${row % 20},90 €`,
  sold: (row) => quantityOf(row) + 0.5,
});

const FILES = {
  "a till log": {
    header: "Date,Time,Transaction,Item",
    line: (row, at) => `${at.slice(0, 10)},${at.slice(11, 19)},${row >> 1},${itemOf(row)}`,
    sold: () => 1,
  },
  "date, product and quantity": {
    header: "date,product,quantity",
    line: (row, at) => `${at.slice(0, 10)},${itemOf(row)},${quantityOf(row)}`,
    sold: quantityOf,
  },
  "a European export, with no timestamp twice": europeanExport((row) => `"${itemOf(row)}"`),
  "that export, with a semicolon and a quote in a third of the names": europeanExport((row) =>
    (hashOf(row) >>> 24) % 3 === 0 ? `"${itemOf(row)}; 12"" round"` : itemOf(row),
  ),
  "a web shop's export, with every field quoted": {
    header: '"id","created","product","quantity"',
    line: (row, at) =>
      `"${hashOf(row).toString(16)}","${at}","${itemOf(row)}","${quantityOf(row)}"`,
    sold: quantityOf,
  },
  "a web shop's export, with a comma in every name": {
    header: '"id","created","product","quantity"',
    line: (row, at) =>
      `"${hashOf(row).toString(16)}","${at}","${itemOf(row)}, large","${quantityOf(row)}"`,
    sold: quantityOf,
  },
  "sales by Unix time, to customers with accented names": {
    header: "date,customer,product,quantity",
    line: (row, at) =>
      `${Date.parse(at) / 1000},Müller ${hashOf(row) % 500_000},${itemOf(row)},${quantityOf(row)}`,
    sold: quantityOf,
  },
  "weights that seldom repeat": {
    header: "date,product,quantity",
    line: (row, at) => `${at.slice(0, 10)},${itemOf(row)},${weightOf(row).toFixed(4)}`,
    sold: weightOf,
  },
  "quoted names with a space after each comma": {
    header: "id, date, product, quantity",
    line: (row, at) => `${row}, ${at.slice(0, 19)}, "${itemOf(row)}", ${quantityOf(row)}`,
    sold: quantityOf,
  },
};

const sumOf = ({ series }) => series.flatMap(({ values }) => values).reduce((a, b) => a + b);

/** Papa Parse is given the text ready decoded, and only splits it. */
async function timesOf(lines, sold) {
  const text = lines.join("\r\n");
  const bytes = new TextEncoder().encode(text);
  assert.equal(sumOf(await readDemand(bytes)), sold);
  assert.equal(Papa.parse(text).data.length, lines.splice(0).length);
  const [ours, papas] = await medianTimes([() => readDemand(bytes), () => Papa.parse(text)], RUNS);
  return { ours, ratio: formatRatio(ours / papas), megabytes: Math.round(bytes.length / 1e6) };
}

async function longFile(name, { header, line, sold }, count) {
  const rows = range(count);
  const lines = [header, ...rows.map((row) => line(row, momentOf(row)))];
  const { ours, ratio, megabytes } = await timesOf(
    lines,
    rows.reduce((sum, row) => sum + sold(row), 0),
  );
  return {
    what: `Reading ${count.toLocaleString("en")} rows of ${name} (${megabytes} MB), against Papa Parse alone`,
    measured: `${formatTime(ours)}, ${ratio} its time`,
  };
}

/** Time is linear in the width if each column takes as long in a wider file. */
async function wideFiles() {
  const { days, columns } = WIDE;
  const times = [];
  for (const count of columns) {
    const sales = range(days).map((day) =>
      range(count).map((n) => hashOf(hashOf(day * count + n) >>> 3) >>> 27),
    );
    const header = `date,${range(count).map((n) => `Product ${n}`)}`;
    const lines = sales.map((sold, day) => `2024-03-${String(day + 1).padStart(2, "0")},${sold}`);
    const bytes = new TextEncoder().encode([header, ...lines].join("\n"));
    assert.equal(
      sumOf(await readDemand(bytes)),
      sales.flat().reduce((a, b) => a + b),
    );
    times.push(await medianTime(() => readDemand(bytes), { ...RUNS, runs: 3 }));
  }
  return columns.map((count, index) => ({
    what: `Reading ${count.toLocaleString("en")} columns of ${days} days`,
    measured: `${formatTime(times[index])}, ${formatTime(times[index] / count)} a column`,
  }));
}

export default async function run() {
  const rows = [];
  for (const [name, file] of Object.entries(FILES)) {
    rows.push(await longFile(name, file, rows.length === 0 ? ROWS.first : ROWS.others));
  }
  return [...rows, ...(await wideFiles())].map((row, index) => ({ ...row, aside: index > 0 }));
}
