import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { writeExport } from "./shops/export-file.js";
import { EXPORTS } from "./shops/exports.js";
import { designs, writeFile } from "./shops/files.js";
import { KNOWN } from "./shops/languages.js";
import { figuresIn } from "./shops/shop.js";
import { outcomes, read } from "./support.js";

// For a longer search: DRO_BAS_FUZZ_RUNS=5000 DRO_BAS_FUZZ_SEED=7 npx vitest run tests/data/shops
const settings = {
  numRuns: Number(process.env.DRO_BAS_FUZZ_RUNS ?? 120),
  seed: Number(process.env.DRO_BAS_FUZZ_SEED ?? 1),
};

/** The reading that has the shop's figures. Every answer on offer must lead to some reading. */
async function rightReading({ file, figures }) {
  const results = await outcomes(file);
  expect(results.map(figuresIn)).toContainEqual(figures);
  return results.find((result) => String(figuresIn(result)) === String(figures));
}

test("a random shop in a random layout gives its figures, or a question that leads to them", () =>
  fc.assert(
    fc.asyncProperty(designs, async (design) => {
      const written = writeFile(design);
      const { asked, source, series } = await rightReading(written);
      // The planner reads a shop's next file with the kinds that its first one had.
      const kinds = Object.fromEntries(source.columns.map(({ name, kind }) => [name, kind]));
      const again = await read(written.file, { kinds, layout: source.layout });
      expect(again.series).toEqual(series);
      // Where the names are understood, only stores, and variants that nothing else shows, are asked about.
      if (design.language in KNOWN && design.stores === 1 && !design.hasVariants) {
        expect(asked).toBe(0);
      }
    }),
    settings,
  ));

describe.each([5, 28])("%i days", (days) => {
  test.each(Object.entries(EXPORTS))("%s", async (_, [questions, grain, columns, design]) => {
    const { asked } = await rightReading(writeExport(grain, columns, { days, ...design }));
    expect(asked).toBeLessThanOrEqual(questions);
  });
});
