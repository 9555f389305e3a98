// Runs the sections named in the arguments, or all of them. A section is a file NAME.bench.js
// whose default export takes `{dro}` and returns rows of `{what, measured}`.
// With --write, the tables of docs/performance.md are replaced. Rows marked `aside` stay off it.

import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { parseArgs } from "node:util";
import { fromRoot } from "../../scripts/paths.js";
import { fail } from "../../scripts/run.js";
import { machine, writeSection } from "./support/report.js";

const MAX_MINUTES = 8;
const MAX_HEAP_MB = 3000;

/** The sections that the page shows, in its order. The others are only printed. */
const titles = {
  solve: "One solve",
  figure: "The paper's Figure 2",
  budget: "Many products",
  packs: "Packs under a budget",
  sets: "Other ambiguity sets",
  planner: "Planning a shop",
  reading: "Reading a sales file",
  size: "Size",
};
const found = readdirSync(fromRoot("tests/bench")).flatMap(
  (file) => file.match(/^(.*)\.bench\.js$/)?.[1] ?? [],
);
const sections = [...new Set([...Object.keys(titles), ...found])];

/** A process for each section bounds its time and memory, and keeps one's garbage from the next. */
async function measure(name) {
  const child = fork(fromRoot("tests/bench/support/section.js"), [name], {
    execArgv: ["--expose-gc", `--max-old-space-size=${MAX_HEAP_MB}`],
    timeout: MAX_MINUTES * 60_000,
  });
  let rows;
  child.on("message", (message) => {
    rows = message;
  });
  await once(child, "close");
  if (child.killed) console.error(`  Stopped after ${MAX_MINUTES} minutes.`);
  return rows;
}

const { values: options, positionals: named } = parseArgs({
  options: { write: { type: "boolean" } },
  allowPositionals: true,
});
if (named.some((name) => !sections.includes(name))) {
  fail(`The sections are ${sections.join(", ")}.`);
}

console.log(machine);
const failed = [];
for (const name of named.length > 0 ? named : sections) {
  console.log(`\n${name}`);
  const rows = await measure(name);
  if (!rows) {
    failed.push(name);
    continue;
  }
  for (const row of rows) {
    console.log(`  ${row.what}\n    ${row.measured}`);
  }
  if (options.write && titles[name]) {
    writeSection({ name, title: titles[name], rows: rows.filter(({ aside }) => !aside) }, sections);
  }
}
if (failed.length > 0) fail(`These sections failed: ${failed.join(", ")}.`);
