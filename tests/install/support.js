import { spawn } from "node:child_process";
import { once } from "node:events";
import { stripVTControlCharacters } from "node:util";
import * as main from "dro-bas";
import * as data from "dro-bas/data";
import * as planning from "dro-bas/plan";
import { expect } from "vitest";
import { fromRoot } from "../../scripts/paths.js";
import { openPage } from "../support/browser.js";
import { userEnvironment } from "../support/command.js";
import { check } from "./fixtures/check/check.js";

export const fixtures = (...names) =>
  names.map((name) => fromRoot(`tests/install/fixtures/${name}`));

/** Judges what fixtures/check/check.js returned. */
export async function expectRightReport(report, { workers = 2 } = {}) {
  // The closed form for a normal nominal, to the six decimals that quadrature confirms.
  expect(report.x).toBeCloseTo(34.640171, 5);
  expect(report.value).toBeCloseTo(70.317707, 5);
  expect(report.workers).toBe(workers);
  expect(report.rows).toHaveLength(4);
  expect(report.rows).toEqual((await check(main, data, planning)).rows);
  const sales = {
    dates: ["2024-03-01", "2024-03-02"],
    series: [{ name: "Brötchen", values: [12.5, 7] }],
  };
  expect(report.files).toEqual([sales, sales]);
  // Every day sold 12.
  expect(report.order).toBe(12);
  expect(report.errors).toEqual(["INVALID_ARGUMENT", "UNREADABLE_FILE", "INVALID_ARGUMENT"]);
}

/** Opens a page that writes a report into its <output>, and returns it with the page's errors. */
export async function readReport(browser, url) {
  const { page, errors } = await openPage(browser, url);
  try {
    return { report: JSON.parse(await page.textContent("output:not(:empty)")), errors };
  } catch (cause) {
    throw new Error(`${url} gave no report. Its errors: ${errors.join("\n")}`, { cause });
  } finally {
    await page.close();
  }
}

export async function expectWorkingPage(browser, url) {
  const { report, errors } = await readReport(browser, url);
  expect(errors).toEqual([]);
  await expectRightReport(report);
}

/** Starts a server's command, and resolves once it has printed its address. */
export async function startServer(program, args, { cwd, env }) {
  // In a process group of its own, so that `close` also ends what it starts.
  const child = spawn(program, args, { cwd, env: userEnvironment(env), detached: true });
  const exited = once(child, "exit");
  let output = "";
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        output += text;
        const address = stripVTControlCharacters(output).match(/Local:\s+(http:\/\/[\w.]+:\d+)\W/);
        if (address) resolve(`${address[1]}/`);
      });
    }
    exited.then(() => reject(new Error(`${program} ended before it served:\n${output}`)), reject);
  });
  return {
    url,
    async close() {
      process.kill(-child.pid);
      await exited;
    },
  };
}
