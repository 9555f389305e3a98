import { readFile } from "node:fs/promises";
import { readDemand } from "dro-bas/data";
import { runnerImport } from "vite";
import { fromRoot } from "../../scripts/paths.js";
import { dataPath, hasData } from "../support/data.js";
import { formatTime } from "./support/timing.js";

const planner = async (path) =>
  (await runnerImport(fromRoot(`web/site/planner/${path}.ts`))).module;

/** Timed once and cold, as someone who drops the file meets it. */
export default async function run({ dro }) {
  const what = "2,674 car parts read, planned, and backtested over 39 months";
  if (!hasData) return [{ what, measured: "skipped: DRO_BAS_DATA is not set" }];

  const { prepareHistory } = await planner("planning/history");
  const { makePlan } = await planner("planning/plan");
  const { runBacktest } = await planner("planning/backtest");
  const settings = (await planner("settings/settings")).defaultSettings();
  const bytes = await readFile(dataPath("carparts.csv"));

  const start = performance.now();
  const history = prepareHistory(await readDemand(bytes), settings.quietDays);
  const plan = makePlan(dro, history, "2002-04-01", settings);
  const planned = performance.now() - start;
  const backtest = await runBacktest(dro, history, settings);
  const total = performance.now() - start;

  // 165 of the series stop years before the end, and so have nothing recent to learn from.
  const orders = plan.lines.filter(({ outcome }) => outcome).length;
  if (orders !== 2674 - 165 || backtest.periods !== 39 || backtest.failed.length > 0) {
    throw new Error(`${orders} orders, ${backtest.periods} months, ${backtest.failed} failed.`);
  }
  const measured = `${formatTime(total)}, with the plan ready after ${formatTime(planned)}`;
  return [{ what, measured, target: "under 10 s", met: total < 10_000 }];
}
