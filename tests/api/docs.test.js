import { readdirSync, readFileSync } from "node:fs";
import { limits } from "dro-bas";
import { describe, expect, test } from "vitest";
import { fromRoot } from "../../scripts/paths.js";
import { runCommand } from "../support/command.js";
import { dro } from "./support/checks.js";
import { programsIn, withChecks } from "./support/examples.js";

const read = (page) => readFileSync(fromRoot(page), "utf8");
const pagesIn = (folder) =>
  readdirSync(fromRoot(folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => folder + name);
const examples = ["", "docs/"]
  .flatMap(pagesIn)
  .flatMap((page) => programsIn(read(page)).map((program) => ({ page, ...program })));

/** At the root, `dro-bas` is this package, through its own `exports`. */
async function run(code) {
  const program = withChecks(code);
  try {
    await runCommand(process.execPath, ["--input-type=module", "-e", program], {
      cwd: fromRoot(""),
    });
  } catch (error) {
    throw new Error(error.message.replace(program, () => "…"));
  }
}

test.each(examples)("the example at $page:$line runs, and gives what it shows", ({ code }) =>
  run(code),
);

describe("the runner", () => {
  test("finds only plain js blocks, and joins those without an import", () => {
    const fence = (kind, code) => `\`\`\`${kind}\n${code}\n\`\`\`\n`;
    const page =
      fence("js", "import 'a';") +
      fence("js browser", "b;") +
      fence("js", "c;") +
      fence("js", "import 'd';");
    expect(programsIn(page)).toEqual([
      { line: 1, code: "import 'a';\nc;\n" },
      { line: 10, code: "import 'd';\n" },
    ]);
  });

  test.each([
    "1 + 1; // → 3",
    "console.log(25); // → 2",
    "[Math.PI]; // → [3.15…]",
    "console.log(1);\n// → 2",
  ])("fails on %j", (code) => expect(run(code)).rejects.toThrow(/Error: The page shows \S+, but/));
});

test("api.md has a heading for every call", () => {
  const headings = read("docs/api.md")
    .match(/^#+ .*/gm)
    .join("\n");
  for (const name of Object.keys(dro)) expect(headings).toContain(`\`${name}\``);
});

test("limits.md gives every limit", () => {
  const rows = [...read("docs/limits.md").matchAll(/^\| `(\w+)` \| ([\d,]+) \|/gm)];
  expect(
    Object.fromEntries(rows.map(([, name, value]) => [name, Number(value.replaceAll(",", ""))])),
  ).toEqual(limits);
});
