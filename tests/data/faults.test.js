import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { outcomes, read, refusal, totalsOf } from "./support.js";

// Made-up files, each after a real export or a public bug report, with the right reading of each.

const bytes = (name) => readFileSync(new URL(`faults/${name}`, import.meta.url));
const cases = JSON.parse(bytes("cases.json"));
const REFUSALS = { "baskets.csv": /basket.*item sales/, "bad-checksum.xlsx": /damaged/ };

const isRefused = ({ file }) => file in REFUSALS;

test.each(cases.filter(isRefused))("$file is refused: $why", async (fault) => {
  expect(fault.mayRefuse ?? fault.mustRefuse).toBe(true);
  const message = expect.stringMatching(REFUSALS[fault.file]);
  expect(await refusal(bytes(fault.file))).toMatchObject({ code: "UNREADABLE_FILE", message });
});

test.each(cases.filter((fault) => !isRefused(fault)))("$file: $why", async (fault) => {
  const file = bytes(fault.file);
  const results = fault.mayAsk ? await outcomes(file) : [await read(file)];
  const [{ notes, drivers, series }] = results;
  if (fault.totals) expect(results.map(totalsOf)).toContainEqual(fault.totals);
  if (fault.note) expect(notes.join()).toContain(fault.note);
  if (fault.drivers) expect(drivers.length).toBeGreaterThanOrEqual(fault.drivers);
  if (fault.soldOut) {
    expect(series.flatMap(({ soldOut }) => soldOut).filter(Boolean)).toHaveLength(fault.soldOut);
  }
  if (fault.options) {
    const corrected = await read(file, fault.options);
    expect([corrected.series[0].values[0], corrected.source.hints]).toEqual([fault.first, []]);
  }
});
