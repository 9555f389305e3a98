import { readFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { fromRoot } from "../../scripts/paths.js";
import { dataPath, hasData } from "../support/data.js";
import { installTarball } from "../support/tarball.js";
import { expectRightReport, fixtures } from "./support.js";

let project;
beforeAll(async () => {
  project = await installTarball({ fixtures: fixtures("check", "node") });
});
afterAll(() => project?.remove());

const evaluate = (code, ...args) =>
  project.run(process.execPath, ["--input-type=module", "--eval", code, ...args]);

test.each([
  ["by import", "imports.js"],
  ["by require", "requires.cjs"],
  ["by both at once", "mixes.js"],
  ["in the user's own worker", "own-worker.js"],
  ["from the bare .wasm file", "bare-wasm.js"],
])("works in Node %s, from another folder, and ends by itself", async (_, script) => {
  const output = await project.run(process.execPath, [join(project.folder, script)], {
    cwd: tmpdir(),
  });
  await expectRightReport(JSON.parse(output));
});

test("starts workers under the caller's own Node flags", async () => {
  await expectRightReport(JSON.parse(await evaluate('import "./imports.js"')));
});

test("installs nothing else, and runs no script to install", async () => {
  const { packages } = JSON.parse(
    await readFile(join(project.folder, "package-lock.json"), "utf8"),
  );
  expect(Object.keys(packages)).toEqual(["", "node_modules/dro-bas"]);
  expect(packages["node_modules/dro-bas"].hasInstallScript).toBeUndefined();
});

test("carries the licences of what it bundles", async () => {
  const text = await readFile(
    join(project.folder, "node_modules/dro-bas/dist/THIRD-PARTY.md"),
    "utf8",
  );
  for (const name of ["Boost", "Eigen", "## papaparse", "## @observablehq/plot"]) {
    expect(text).toContain(name);
  }
});

test("adds no global and no process handler", async () => {
  const output = await evaluate(`
    const state = () => [
      ...Reflect.ownKeys(globalThis).map(String),
      ...process.eventNames().map((name) => String(name) + process.listenerCount(name)),
    ];
    const before = state();
    const [main, data] = [await import("dro-bas"), await import("dro-bas/data")];
    await (await import("./check.js")).check(main, data, await import("dro-bas/plan"));
    console.log(JSON.stringify(state().filter((name) => !before.includes(name))));
  `);
  expect(JSON.parse(output)).toEqual([]);
});

test("runs the README's examples", async () => {
  const examples = [
    ...(await readFile(fromRoot("README.md"), "utf8")).matchAll(/```js\n(.*?)```/gs),
  ];
  expect(examples).toHaveLength(2);
  for (const [, example] of examples) {
    const promised = [...example.matchAll(/\/\/ → (.*)/g)].map((match) => match[1]);
    expect(promised).not.toEqual([]);
    expect((await evaluate(example)).trim().split("\n")).toEqual(promised);
  }
});

test.skipIf(!hasData)("orders steak from a restaurant's real sales", async () => {
  const output = await evaluate(
    `
    import { readFileSync } from "node:fs";
    import { load } from "dro-bas";
    import { readDemand } from "dro-bas/data";

    const { series } = await readDemand(readFileSync(process.argv[1]));
    const { values } = series.find(({ name }) => name === "steak");
    const dro = await load();
    const cost = { type: "newsvendor", holding: 3, backorder: 8 };
    const posterior = dro.fit(values.slice(-20), { family: "normal" });
    const fitted = dro.solve({ posterior, epsilon: 0.2, cost });
    const empirical = dro.solve({ nominal: { type: "discrete", values }, radius: 0.1, cost });
    console.log(values.length, ...[fitted, empirical].flatMap((s) => [s.x.toFixed(4), s.value.toFixed(4)]));
  `,
    dataPath("yaz_target.csv"),
  );
  // From an independent solver.
  expect(output.trim()).toBe("765 33.7618 65.0498 29.0000 61.2192");
});
