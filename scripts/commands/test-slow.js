// The install tests and every *.slow.test.js. Arguments go to Vitest.

import { buildPackage, buildSite } from "../outputs.js";
import { run, tool } from "../run.js";
import { nativeTools, setUp } from "../setup/index.js";

setUp(...nativeTools, "chromium", "firefox-esr", "git");
await buildPackage();
buildSite();
run(tool("vitest"), ["run", "--mode", "slow", ...process.argv.slice(2)]);
