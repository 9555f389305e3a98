// The C++, API and reader tests, with no browser. Arguments keep the tests whose path contains
// one of them: `npm run test:quick -- dates`, or `core` for the C++ and `core/sgd` for one file.

import { readdirSync } from "node:fs";
import { compile } from "../cmake.js";
import { buildPackage } from "../outputs.js";
import { fromRoot } from "../paths.js";
import { run, tool } from "../run.js";
import { nativeTools, setUp } from "../setup/index.js";

const args = process.argv.slice(2);
const firstOption = args.findIndex((arg) => arg.startsWith("-"));
const filters = firstOption < 0 ? args : args.slice(0, firstOption);
const coreFiles = readdirSync(fromRoot("tests/core")).filter(
  (file) =>
    file.endsWith("_test.cpp") &&
    (args.length === 0 || filters.some((filter) => `tests/core/${file}`.includes(filter))),
);

setUp(...nativeTools);
await buildPackage();
if (coreFiles.length > 0) {
  const tags = coreFiles.map((file) => `[#${file.replace(".cpp", "")}]`);
  run(`${compile("native")}/drobas_tests`, ["--filenames-as-tags", tags.join(",")]);
}
const mayBeEmpty = coreFiles.length > 0 && args.length > 0 ? ["--passWithNoTests"] : [];
run(tool("vitest"), ["run", "--mode", "quick", ...mayBeEmpty, ...args]);
