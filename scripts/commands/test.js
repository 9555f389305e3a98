// Arguments go to Vitest, and leave out the C++ tests: `npm test -- tests/api/pool`.

import { compile } from "../cmake.js";
import { buildPackage, buildSite } from "../outputs.js";
import { run, tool } from "../run.js";
import { nativeTools, setUp } from "../setup/index.js";

const args = process.argv.slice(2);

setUp(...nativeTools, "chromium");
await buildPackage();
buildSite();
if (args.length === 0) run(`${compile("native")}/drobas_tests`, []);
run(tool("vitest"), ["run", ...args]);
