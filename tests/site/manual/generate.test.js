import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fromRoot } from "../../../scripts/paths.js";
import { contents } from "../../../web/site/manual/generate/contents.ts";
import { render } from "../../../web/site/manual/generate/markdown.ts";
import { search } from "../../../web/site/manual/search.ts";

test("the contents list every doc once, guides first", () => {
  const names = contents().flatMap(({ entries }) => entries.map(({ name }) => `${name}.md`));
  expect(names.sort()).toEqual(
    readdirSync(fromRoot("docs"))
      .filter((name) => name.endsWith(".md"))
      .sort(),
  );
  expect(
    contents()
      .slice(0, 2)
      .map(({ title }) => title),
  ).toEqual(["Guides", "Reference"]);
});

describe("a doc", () => {
  const fence = (kind, code) => `\`\`\`${kind}\n${code}\n\`\`\`\n`;

  test("has GitHub's ids for its headings", () => {
    const { sections } = render("# A\n## Choosing ε\n## `load`, and `dro-code`\n## A");
    expect(sections.map(({ id }) => id)).toEqual(["a", "choosing-ε", "load-and-dro-code", "a-1"]);
  });

  test("links to the site's pages, and only names what the site lacks", () => {
    const { html } = render(
      "[a](api.md#fit) [b](../README.md) [c](../examples/x) [d](https://arxiv.org)",
    );
    expect(html).toBe(
      '<p><a href="api.html#fit">a</a> <a href="index.html">b</a> <span title="In the source: examples/x">c</span> <a href="https://arxiv.org">d</a></p>\n',
    );
  });

  test("runs its plain examples, joined as the tests join them, unless they need Node", () => {
    const { html } = render(
      fence("js", 'import "dro-bas/plan";') +
        fence("js fragment", "a;") +
        fence("js", "1 < 2; // → true") +
        fence("js", 'import "node:fs";') +
        fence("js", "b;") +
        fence("js", 'import "dro-bas";'),
    );
    expect(html.match(/<dro-code.*/g)).toEqual([
      '<dro-code id="example-1">import &quot;dro-bas/plan&quot;;</dro-code>',
      '<dro-code id="example-2" continues="example-1">console.log(1 &lt; 2); // → true</dro-code>',
      '<dro-code id="example-5">import &quot;dro-bas&quot;;</dro-code>',
    ]);
    expect(html.match(/runs in Node/g)).toHaveLength(2);
  });
});

describe("the search", () => {
  const passages = [
    { href: "a", page: "API", heading: "Errors", text: "solve throws. solve says why (always)." },
    { href: "b", page: "API", heading: "solve", text: "Finds the order." },
    { href: "c", page: "Method", heading: "Choosing ε", text: "The order grows." },
  ];

  test.each([
    ["SOLVE", ["b", "a"]],
    ["order method", ["c"]],
    ["epsilon", ["c"]],
    ["(always", ["a"]],
    ["How do I choose an order?", ["c"]],
    ["solving errors", ["a"]],
    ["row", []],
    ["the", ["b", "c"]],
    ["constructor", []],
    ["  ", []],
  ])("for %j finds %j", (query, found) =>
    expect(search(passages, query).map(({ href }) => href)).toEqual(found),
  );

  test("quotes the text around the word", () => {
    expect(search(passages, "ORDER api")[0].excerpt).toEqual(["Finds the ", "order", "."]);
  });
});
