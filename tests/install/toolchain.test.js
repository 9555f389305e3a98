import { cp, mkdir, readFile, writeFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { fromRoot } from "../../scripts/paths.js";
import { createProject } from "../support/tarball.js";

test("a build folder is prepared afresh when another compiler comes first on PATH", async () => {
  const { folder, run, remove } = await createProject();
  onTestFinished(remove);
  await cp(fromRoot("scripts"), join(folder, "scripts"), { recursive: true });
  for (const name of ["old", "new"]) {
    await mkdir(join(folder, name));
    const script = `#!/bin/sh\nmkdir -p build/wasm\necho ${name} >> log\n`;
    for (const tool of ["emcmake", "em++"]) {
      await writeFile(join(folder, name, tool), script, { mode: 0o755 });
    }
  }
  const configure = 'import("./scripts/cmake.js").then(({ configure }) => configure("wasm"))';
  for (const name of ["old", "old", "new", "new"]) {
    const env = { PATH: join(folder, name) + delimiter + process.env.PATH };
    await run(process.execPath, ["--eval", configure], { env });
  }
  expect(await readFile(join(folder, "log"), "utf8")).toBe("old\nnew\n");
});
