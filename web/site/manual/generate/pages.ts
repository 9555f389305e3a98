import type { Plugin } from "vite";
import { tarballName } from "../../../../scripts/package/tarball.js";
import { escapeHtml } from "../../shell/listings.ts";
import { type Pages, templateOf } from "../../shell/plugin.ts";
import type { Passage } from "../search.ts";
import { contents, docText, readme } from "./contents.ts";
import { render, type Section } from "./markdown.ts";

const link = (href: string, text: string, attributes = "") =>
  `<a href="${href}"${attributes}>${escapeHtml(text)}</a>`;

const list = (items: string[]) =>
  items.length > 0 ? `<ul>${items.map((item) => `<li>${item}</li>`).join("")}</ul>` : "";

/** Every page, with the headings of the present one. */
function navigation(present: string, sections: Section[]): string {
  const headings = sections
    .filter(({ level }) => level === 2)
    .map(({ id, heading }) => link(`#${id}`, heading));
  return contents()
    .map(({ title, entries }) => {
      const items = entries.map(({ name, title }) =>
        name === present
          ? link(`${name}.html`, title, ' aria-current="page"') + list(headings)
          : link(`${name}.html`, title),
      );
      return `<p>${escapeHtml(title)}</p>${list(items)}`;
    })
    .join("");
}

function page(name: string, text: string): string {
  const { html, sections } = render(text);
  const slots: Record<string, string> = {
    title: escapeHtml(sections[0]?.heading ?? name),
    navigation: navigation(name, sections),
    article: html,
  };
  return templateOf("manual").replace(/%(\w+)%/g, (_, slot) => slots[slot] ?? "");
}

/** How to get the package, the README's example, and the README's list of pages. */
function frontPage(): string {
  const groups = contents().map(({ title, entries }) => {
    const items = entries.map(
      ({ name, title, summary }) => `- [${title}](${name}.md)${summary && `: ${summary}`}`,
    );
    return `## ${title}\n\n${items.join("\n")}`;
  });
  return [
    "# Manual",
    "dro-bas decides under uncertainty from little data. You can change and run the examples in this manual, starting with this one.",
    readme().match(/^```js\n.*?^```$/ms)?.[0],
    "## Get the package",
    "The package is already compiled, and has no dependencies. Install it straight from this site:",
    `\`\`\`sh\nnpm install https://example.org/dro-bas/${tarballName}\n\`\`\``,
    `Or <a href="../${tarballName}" download>download ${tarballName}</a>. A plain page needs no install, only [one script tag](embedding.md).`,
    ...groups,
  ].join("\n\n");
}

const entries = () => contents().flatMap((group) => group.entries);

/** A page for each file of docs/, and one in front. */
export function manualPages(): Pages {
  const docs = entries().map(({ name }) => [
    `manual/${name}.html`,
    () => page(name, docText(name)),
  ]);
  return { "manual/index.html": () => page("index", frontPage()), ...Object.fromEntries(docs) };
}

const passages = (): Passage[] =>
  entries().flatMap(({ name, title }) =>
    render(docText(name)).sections.map(({ id, heading, text }) => ({
      href: `${name}.html#${id}`,
      page: title,
      heading,
      text,
    })),
  );

/** Provides `manual:passages`, the text that the search looks through. */
export const manualPassages = (): Plugin => ({
  name: "manual-passages",
  resolveId: (id) => (id === "manual:passages" ? "\0manual/passages" : null),
  load: (id) =>
    id === "\0manual/passages" ? `export default ${JSON.stringify(passages())};` : null,
});
