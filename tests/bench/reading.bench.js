import assert from "node:assert/strict";
import { readDemand } from "dro-bas/data";
import Papa from "papaparse";
import { formatRatio, formatTime, medianTimes } from "./support/timing.js";

const ROWS = 1_000_000;
const RUNS = 5;
const SECONDS_APART = 63;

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

async function compare(name, { header, line, sold }) {
  const lines = Array.from({ length: ROWS }, (_, row) => line(row, momentOf(row)));
  const text = [header, ...lines.splice(0)].join("\r\n");
  const bytes = new TextEncoder().encode(text);
  const { series } = await readDemand(bytes);
  let expected = 0;
  for (let row = 0; row < ROWS; row++) expected += sold(row);
  assert.equal(
    series.flatMap(({ values }) => values).reduce((a, b) => a + b),
    expected,
  );
  assert.equal(Papa.parse(text).data.length, ROWS + 1);

  // Papa Parse is given the text ready decoded, and only splits it.
  const calls = [() => readDemand(bytes), () => Papa.parse(text)];
  const [ours, papas] = await medianTimes(calls, { runs: RUNS, collect: true });
  const ratio = ours / papas;
  return {
    what: `Reading a million rows of ${name} (${Math.round(bytes.length / 1e6)} MB), against Papa Parse alone`,
    measured: `${formatTime(ours)}, ${formatRatio(ratio)} its time`,
    target: "2× or less",
    met: ratio <= 2,
  };
}

export default async function run() {
  const rows = [];
  for (const [name, file] of Object.entries(FILES)) rows.push(await compare(name, file));
  return rows;
}
