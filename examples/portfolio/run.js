// Compares robust portfolios with equal weights, on periods that they have not seen.
// See docs/portfolios.md.

import { readFile } from "node:fs/promises";
import { parseArgs } from "node:util";
import { load } from "dro-bas";
import { readDemand } from "dro-bas/data";
import { backtest, summarise, TEST, TRAIN } from "./backtest.js";
import { MEAN_CVAR, strategies } from "./strategies.js";

const USAGE = "node examples/portfolio/run.js [FILE] [--percent] [--cap 0.1] [--sheet NAME]";

/** Twenty assets with equal means and unequal risks, which all move with one market. */
function syntheticReturns(dro) {
  const sds = Array.from({ length: 20 }, (_, asset) => 0.02 + 0.002 * asset);
  const covariance = sds.map((a, i) => sds.map((b, j) => a * b * (i === j ? 1 : 0.4)));
  const market = { type: "multivariate-normal", mean: sds.map(() => 0.002), covariance };
  console.log("No file was named, so these returns are synthetic.");
  return dro.sample(market, 208, { seed: 1 });
}

/** One row a period, as fractions. A period with an unknown return is left out. */
async function readReturns(path, { percent, sheet }) {
  const { series } = await readDemand(await readFile(path), { sheet });
  const rows = series[0].values.map((_, period) => series.map(({ values }) => values[period]));
  const complete = rows.filter((row) => !row.includes(null));
  if (complete.length < rows.length) {
    console.log(`Periods left out for an unknown return: ${rows.length - complete.length}.`);
  }
  const returns = complete.map((row) => row.map((value) => (percent ? value / 100 : value)));
  if (series.length < 2 || returns.length < TRAIN + TEST) {
    throw new Error(
      `At least 2 assets and ${TRAIN + TEST} periods are needed, but the file has ${series.length} and ${returns.length}.`,
    );
  }
  if (returns.flat().some((value) => value < -1)) {
    throw new Error(
      "Some returns are below −100%. If they are written in per cent, add --percent.",
    );
  }
  return returns;
}

function printTable(dro, results) {
  const percent = (value, digits) => `${(100 * value).toFixed(digits)}%`;
  const equal = results[0].earned;
  console.log(
    "| weights | mean | sd | mean ÷ sd | worst | mean − equal's | turnover | mean-CVaR | stated |",
  );
  console.log("|---|---|---|---|---|---|---|---|---|");
  for (const { name, earned, turnover, stated } of results) {
    const { mean, sd, worst } = summarise(earned);
    const gain = summarise(earned.map((value, period) => value - equal[period]));
    const cells = [
      name,
      percent(mean, 3),
      percent(sd, 2),
      (mean / sd).toFixed(3),
      percent(worst, 1),
      earned === equal ? "" : `${percent(gain.mean, 3)} ± ${percent(gain.standardError, 3)}`,
      percent(turnover, 0),
      percent(dro.score(MEAN_CVAR, 1, earned).mean, 2),
      stated === null ? "" : percent(stated, 2),
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
}

async function main() {
  const { values: options, positionals: paths } = parseArgs({
    options: { percent: { type: "boolean" }, cap: { type: "string" }, sheet: { type: "string" } },
    allowPositionals: true,
  });
  const needsFile = options.percent || options.sheet !== undefined;
  if (paths.length > 1 || (needsFile && paths.length === 0)) throw new Error("Name one file.");
  const dro = await load();
  const returns = paths.length > 0 ? await readReturns(paths[0], options) : syntheticReturns(dro);
  const assets = returns[0].length;
  const cap = Number(options.cap ?? 1);
  if (!(cap >= 1 / assets && cap <= 1)) {
    throw new Error(`With ${assets} assets, --cap must lie between 1/${assets} and 1.`);
  }

  const results = Object.entries(strategies(dro, cap)).map(([name, choose]) => ({
    name,
    ...backtest(returns, choose),
  }));
  console.log(`${assets} assets, ${returns.length - TRAIN} test periods.\n`);
  printTable(dro, results);
}

await main().catch((error) => {
  console.error(`${error.message}\nUsage: ${USAGE}`);
  process.exitCode = 1;
});
