import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fromRoot } from "../../scripts/paths.js";
import { dataPath, hasData } from "../support/data.js";

describe.skipIf(!hasData)("docs/portfolios.md reports what the command prints", () => {
  const page = readFileSync(fromRoot("docs/portfolios.md"), "utf8");
  const tables = [...page.matchAll(/^`(\S+\.(?:csv|xlsx).*)`\n\n((?:\|.*\n)+)/gm)];

  test("for four runs", () => expect(tables).toHaveLength(4));

  test.each(tables.map(([, command, table]) => [command, table]))("%s", (command, table) => {
    const [file, ...args] = command.split(" ");
    const line = [fromRoot("examples/portfolio/run.js"), dataPath(file), ...args];
    expect(execFileSync(process.execPath, line, { encoding: "utf8" })).toContain(table);
  });
});
