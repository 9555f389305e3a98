import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { load } from "dro-bas";
import { afterAll, describe, expect, test } from "vitest";
import { backtest, summarise } from "../../examples/portfolio/backtest.js";
import { strategies } from "../../examples/portfolio/strategies.js";
import { fromRoot } from "../../scripts/paths.js";

const dro = await load();
const folder = mkdtempSync(join(tmpdir(), "dro-bas-example-"));
afterAll(() => rmSync(folder, { recursive: true }));

const periods = (count, row) => Array.from({ length: count }, (_, period) => row(period));

function run(...args) {
  const script = fromRoot("examples/portfolio/run.js");
  return spawnSync(process.execPath, [script, ...args], { encoding: "utf8", cwd: folder });
}

function runOn(rows, ...args) {
  writeFileSync(join(folder, "returns.csv"), ["A,B", ...rows].join("\n"));
  return run("returns.csv", ...args);
}

test("weights see the 52 periods before the 12 that they are tested on, and no others", () => {
  const seen = [];
  const { earned, turnover, stated } = backtest(
    periods(80, (period) => [period, -period]),
    (past) => {
      seen.push([past.length, past[0][0], past.at(-1)[0]]);
      return seen.length === 1 ? { x: [1, 0], value: 7 } : { x: [0, 1], value: 0 };
    },
  );
  expect(seen).toEqual([
    [52, 0, 51],
    [52, 12, 63],
    [52, 24, 75],
  ]);
  expect(earned).toEqual(periods(28, (n) => (n < 12 ? 52 + n : -52 - n)));
  expect(turnover).toBe(0.5);
  expect(stated).toBe((7 * 12) / 28);
});

test("the summary of 1, 2, 6 is as worked by hand", () => {
  expect(summarise([1, 2, 6])).toEqual({
    mean: 3,
    sd: Math.sqrt(7),
    standardError: Math.sqrt(7) / Math.sqrt(3),
    worst: 1,
  });
});

test("of two uncorrelated assets with one mean, each robust choice is that of least variance", () => {
  // Variances of 1 : 4 give weights of 4 : 1.
  const past = periods(52, (n) => [n % 2 ? 0.01 : -0.01, n % 4 < 2 ? 0.02 : -0.02]);
  for (const name of ["radius 0.05", "confidence 0.9"]) {
    expect(strategies(dro, 1)[name](past).x[0]).toBeCloseTo(0.8, 4);
    expect(strategies(dro, 0.7)[name](past).x[0]).toBeCloseTo(0.7, 4);
  }
});

test("every way but equal weights finds the asset that always earns more", () => {
  const past = periods(52, (n) => [0.5 + 0.01 * Math.sin(n), 0.02 * Math.cos(n)]);
  const [, ...ways] = Object.entries(strategies(dro, 0.9));
  for (const [name, choose] of ways) expect(choose(past).x[0], name).toBeCloseTo(0.9, 6);
});

describe("the command", () => {
  const inPercent = periods(64, (n) => [n % 2 ? 4 : -2, n % 4 < 2 ? 1 : -1]);

  test("runs with no file, and says that its returns are synthetic", () => {
    const { status, stdout } = run();
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /synthetic.*20 assets, 156 test periods.*\| mean-CVaR, wasserstein \| -?\d/s,
    );
  });

  test("reads per cent, and leaves out a period with a gap", () => {
    // Equal weights earn -0.5, 2.5, -1.5 and 1.5 in turn: a mean-CVaR of -0.5 + 2 × 1.5.
    // At radius 0 all goes on A.
    const { stdout } = runOn([...inPercent, "n/a,3"], "--percent");
    expect(stdout).toContain("unknown return: 1.");
    expect(stdout).toContain(
      "| equal weights | 0.500% | 1.65% | 0.303 | -1.5% |  | 0% | 2.50% |  |",
    );
    expect(stdout).toContain("| radius 0 | 1.000% | 3.13% | 0.319 | -2.0% |");
  });

  test.each([
    [inPercent, [], /add --percent/],
    [inPercent.slice(1), ["--percent"], /64 periods are needed/],
    [inPercent, ["--percent", "--cap", "0.4"], /between 1\/2 and 1/],
  ])("says what to change (%#)", (rows, args, message) => {
    const { status, stderr } = runOn(rows, ...args);
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  });
});
