import { expect, onTestFinished, test } from "vitest";
import { installTarball } from "../support/tarball.js";
import { fixtures } from "./support.js";

test("the package works in Jest with jsdom", async () => {
  const project = await installTarball({
    fixtures: fixtures("jest"),
    dependencies: ["jest@29", "jest-environment-jsdom@29"],
  });
  onTestFinished(project.remove);
  const flags = ["--env=jsdom", "--testRegex=in-jsdom.cjs", "--transform={}", "--json"];
  const config = JSON.stringify({ moduleFileExtensions: ["js", "cjs"] });
  const report = await project.run("node_modules/.bin/jest", [...flags, "--config", config]);
  expect(JSON.parse(report)).toMatchObject({ numPassedTests: 3, numFailedTests: 0 });
});
