import { readdirSync, readFileSync } from "node:fs";
import { fromRoot } from "../../../../scripts/paths.js";

export interface Entry {
  /** The file in docs/, without `.md`. */
  name: string;
  title: string;
  /** In Markdown. */
  summary: string;
}

export interface Group {
  title: string;
  entries: Entry[];
}

export const readme = () => readFileSync(fromRoot("README.md"), "utf8");
export const docText = (name: string) => readFileSync(fromRoot(`docs/${name}.md`), "utf8");

const ROW = /^\| *\[(.+?)\]\(docs\/([\w-]+)\.md\) *\| *(.*?) *\|$/gm;

/** Every doc, grouped and ordered as in the README's tables. Any that they miss comes last. */
export function contents(): Group[] {
  const groups = readme()
    .split(/^#+ /m)
    .map((section) => ({
      title: section.slice(0, section.indexOf("\n")),
      entries: [...section.matchAll(ROW)].map(([, title = "", name = "", summary = ""]) => ({
        name,
        title,
        summary,
      })),
    }));
  const listed = groups.flatMap(({ entries }) => entries.map(({ name }) => name));
  const others = readdirSync(fromRoot("docs"))
    .flatMap((file) => file.match(/^(.+)\.md$/)?.[1] ?? [])
    .filter((name) => !listed.includes(name))
    .map((name) => ({ name, title: docText(name).match(/^# (.+)/m)?.[1] ?? name, summary: "" }));
  return [...groups, { title: "More", entries: others }].filter(
    ({ entries }) => entries.length > 0,
  );
}
