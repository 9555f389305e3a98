// These compile the committed C++ anew, in folders of their own.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { fromRoot } from "../../scripts/paths.js";
import { createProject } from "../support/tarball.js";
import { expectRightReport, fixtures, startServer } from "./support.js";

test("npm installs a working package from the repository", async () => {
  const project = await createProject({
    fixtures: fixtures("check", "node"),
    dependencies: [`git+${pathToFileURL(fromRoot("")).href.replace(/\/$/, "")}`],
  });
  onTestFinished(project.remove);
  await expectRightReport(JSON.parse(await project.run(process.execPath, ["imports.js"])));
});

test("`npm start` on a fresh clone sets up, builds and serves the site", async () => {
  const project = await createProject();
  onTestFinished(project.remove);
  const cwd = join(project.folder, "a clone with spaces");
  await project.run("git", ["clone", fromRoot(""), cwd]);
  const server = await startServer("npm", ["start", "--", "--host", "127.0.0.1"], { cwd });
  onTestFinished(server.close);

  for (const path of ["", "data.html", "tutorial.html", "manual/", "lib/elements.js"]) {
    expect((await fetch(server.url + path)).status, path).toBe(200);
  }
  expect(await project.run("git", ["status", "--porcelain"], { cwd })).toBe("");
});
