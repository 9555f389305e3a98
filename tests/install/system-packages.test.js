import { mkdir, symlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { findProgram } from "../../scripts/find-program.js";
import { fromRoot } from "../../scripts/paths.js";
import { createProject } from "../support/tarball.js";

/** Asks for CMake and Emscripten on a pretend machine, whose `programs` only log their calls. */
async function setUpOn({ programs, uid, terminal = false, platform = "linux" }) {
  const project = await createProject();
  onTestFinished(project.remove);
  const bin = join(project.folder, "bin");
  await mkdir(bin);
  await symlink(findProgram("sh"), join(bin, "sh"));
  for (const name of programs) {
    await writeFile(join(bin, name), `#!/bin/sh\necho "${name} $*" >> ${bin}/log\n`, {
      mode: 0o755,
    });
  }
  await writeFile(join(bin, "log"), "");
  const script = `
    import { readFileSync } from "node:fs";
    import { installSystemPackages } from "${pathToFileURL(fromRoot("scripts/setup/system-packages.js"))}";
    process.getuid = () => ${uid};
    Object.defineProperty(process, "platform", { value: "${platform}" });
    process.stdin.isTTY = ${terminal};
    installSystemPackages(["cmake", "emscripten"]);
    process.stdout.write(readFileSync("bin/log"));`;
  return project.run(process.execPath, ["--input-type=module", "--eval", script], {
    env: { PATH: bin },
  });
}

test("root installs only what is missing", async () => {
  expect(await setUpOn({ programs: ["apt-get", "emcmake"], uid: 0 })).toBe(
    "apt-get update\napt-get install -y --no-install-recommends cmake\n",
  );
});

test("nothing is installed when all is there", async () => {
  expect(await setUpOn({ programs: ["apt-get", "emcmake", "cmake"], uid: 0 })).toBe("");
});

test("a user at a terminal is asked through sudo", async () => {
  const calls = await setUpOn({ programs: ["apt-get", "sudo"], uid: 1000, terminal: true });
  expect(calls).toMatch(/^sudo .*apt-get install .* cmake emscripten\n$/);
});

test("a user without a terminal gets the command to run", async () => {
  await expect(setUpOn({ programs: ["apt-get", "sudo"], uid: 1000 })).rejects.toThrow(
    /sudo .*apt-get install .* cmake emscripten/,
  );
});

test("without apt-get, what is missing is named", async () => {
  await expect(setUpOn({ programs: ["cmake"], uid: 0 })).rejects.toThrow(
    /package manager.*\n\n +emscripten/,
  );
});

test.each([
  ["darwin", /brew install cmake emscripten/],
  ["win32", /wsl --install/],
])("on %s, the message says what to do there", (platform, advice) =>
  expect(setUpOn({ programs: [], uid: 0, platform })).rejects.toThrow(advice),
);
