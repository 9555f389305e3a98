// Turns a page's ```js blocks into programs that check their own `// → value` comments.

import { printing, RESULT, startsProgram } from "../../../scripts/examples.js";

export function programsIn(markdown) {
  const programs = [];
  for (const { 2: code, index } of markdown.matchAll(/^( *)```js\n([\s\S]*?)^\1```$/gm)) {
    const line = markdown.slice(0, index).split("\n").length;
    if (programs.length === 0 || startsProgram(code)) programs.push({ line, code });
    else programs.at(-1).code += code;
  }
  return programs;
}

/** Spaces and the kind of quote do not count, and `…` stands for anything. */
export function patternFor(shown) {
  const bare = shown
    .replace(/\s/g, "")
    .replaceAll("'", '"')
    .replace(/^"(.*)"$/, "$1");
  const parts = bare.split("…");
  return `^"?${parts.map((part) => part.replace(/[^\w"]/g, "\\$&")).join(".*")}"?$`;
}

const PRELUDE = String.raw`
const __printed = [];
console.log = (...values) => {
  const options = { breakLength: Infinity, compact: true, depth: null };
  __printed.push(...__util.formatWithOptions(options, ...values).split("\n"));
};
const __check = (expected) =>
  expected.forEach(([shown, pattern], k) => {
    const actual = __printed.at(k - expected.length) ?? "nothing";
    if (new RegExp(pattern).test(actual.replace(/\s/g, "").replaceAll("'", '"'))) return;
    throw new Error("The page shows " + shown + ", but the example gives " + actual);
  });
`;

/**
 * An arrow after a one-line expression checks its value. After `console.log`, or on lines of
 * their own, arrows check the last lines printed.
 */
export function withChecks(code) {
  const checked = code.replace(RESULT, (_, statement, arrows) => {
    const shown = arrows.split("\n").map((arrow) => arrow.split("→")[1].trim());
    return `${printing(statement)} __check(${JSON.stringify(shown.map((own) => [own, patternFor(own)]))});`;
  });
  return `import __util from "node:util";${PRELUDE}${checked}`;
}
