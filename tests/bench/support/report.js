import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, type } from "node:os";
import { fromRoot } from "../../../scripts/paths.js";

const page = fromRoot("docs/performance.md");
const results = /(?<=<!-- results -->\n).*(?=<!-- \/results -->)/s;

export const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${type()}, Node ${process.versions.node}`;

const table = ({ name, title, rows }) =>
  [
    `### ${title} (\`${name}\`)\n`,
    "| what | measured |",
    "|---|---|",
    ...rows.map((row) => `| ${row.what} | ${row.measured} |`),
  ].join("\n");

/** Puts a section's table in the page. The other tables stay if they are from this machine. */
export function writeSection(section, order) {
  const text = readFileSync(page, "utf8");
  const opening = `Measured on ${machine}.`;
  const [oldOpening, ...oldTables] = text
    .match(results)[0]
    .split(/^(?=### )/m)
    .map((part) => part.trim());
  const tables = new Map(
    oldOpening === opening ? oldTables.map((old) => [old.match(/`(.*?)`/)[1], old]) : [],
  );
  tables.set(section.name, table(section));
  const parts = [opening, ...order.flatMap((name) => tables.get(name) ?? [])];
  writeFileSync(
    page,
    text.replace(results, () => `${parts.join("\n\n")}\n\n`),
  );
}
