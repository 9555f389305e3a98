// Arguments go to tests/bench/run.js.

import { buildPackage, buildSite } from "../outputs.js";
import { run } from "../run.js";
import { setUp } from "../setup/index.js";

setUp("python3-venv", "chromium");
await buildPackage();
buildSite();
run(process.execPath, ["tests/bench/run.js", ...process.argv.slice(2)]);
