import { readDemand } from "dro-bas/data";
import { test } from "vitest";

export const encode = (text) => new TextEncoder().encode(text);

/** Reads text, bytes, or a list of lines. */
export function read(file, options) {
  const text = Array.isArray(file) ? `${file.join("\n")}\n` : file;
  return readDemand(typeof text === "string" ? encode(text) : text, options);
}

/** What a file and its clean twin must share, with the series by name. */
export async function contents(file, options) {
  const { dates, series } = await read(file, options);
  return { dates, ...Object.fromEntries(series.map(({ name, values }) => [name, values])) };
}

export async function notes(file, options) {
  return (await read(file, options)).notes.join("\n");
}

/** The error that reading must end in. */
export async function refusal(file, options) {
  const outcome = await read(file, options).catch((error) => error);
  if (outcome instanceof Error) return outcome;
  throw new Error(`Expected a refusal, but read ${JSON.stringify(outcome).slice(0, 400)}`);
}

/** Days of March 2024. The 14th was a Thursday. */
export const march = (...days) => days.map((day) => `2024-03-${String(day).padStart(2, "0")}`);

/** What most files in these tests say, each in its own way. */
export const SALES = { dates: march(14, 15, 16), Bread: [5, 7, 4], Cake: [2, 0, 3] };

/** Undoes the indentation of a file that is written in a test. */
export const lines = (text) => text.trim().replace(/\n +/g, "\n");

/** A test for each named file. */
export const each = (files) => test.each(Object.entries(files));

/** The sum of each series, sorted. */
export const totalsOf = ({ series }) =>
  series
    .map(({ values }) => Number(values.reduce((sum, value) => sum + value, 0).toFixed(6)))
    .sort((a, b) => a - b);

/** Every result to which some answers lead, and how many questions were asked on the way. */
export async function outcomes(file, options = {}, asked = 0) {
  const outcome = await read(file, options).catch((error) => error);
  if (!(outcome instanceof Error)) return [{ ...outcome, asked }];
  if (outcome.code !== "AMBIGUOUS_FILE" || asked > 3) throw outcome;
  const answers = outcome.readings.map((reading) => ({ ...options, ...reading.options }));
  return (await Promise.all(answers.map((answer) => outcomes(file, answer, asked + 1)))).flat();
}
