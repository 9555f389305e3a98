import type { ExperimentConfig } from "dro-bas";
import { methods } from "../../kit/frontier/methods.ts";
import { presets } from "./presets.ts";
import { type Entry, entriesOf, type Settings, toConfig } from "./settings.ts";

const MOST = { items: 6, characters: 70 };

function valueText({ field, text, variant }: Entry): string {
  if (variant) return variant.label;
  const items = text.split(/[,; ]/);
  if (items.length > MOST.items) return `${items.length} values`;
  const names = field.kind === "methods" ? items.map(methodName) : items;
  const listed = names.join(", ") || "none";
  return listed.length > MOST.characters ? `${listed.slice(0, MOST.characters)}…` : listed;
}

function methodName(text: string): string {
  return Object.entries(methods).find(([method]) => method === text)?.[1].name ?? text;
}

function change(entry: Entry): string {
  const name = entry.field.label.replace(/^[A-Z]/, (first) => first.toLowerCase());
  return `${name} = ${valueText(entry)}`;
}

/** What the preset is about, or else what has been changed in it. */
export function describe(settings: Settings): string {
  const { name, about } = presets[settings.preset];
  const changed = entriesOf(settings).filter(({ field }) => settings.edits.has(field.path));
  return changed.length === 0 ? about : `${name}, but with ${changed.map(change).join("; ")}.`;
}

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const fields = Object.entries(value).map(([key, each]) => `${key}: ${literal(each)}`);
  return `{ ${fields.join(", ")} }`;
}

/** A module that gives the same rows from the package. */
export function programFor(settings: Settings): string {
  const usual = toConfig({ ...settings, edits: new Map() });
  const changes = Object.entries(toConfig(settings))
    .filter(([key, value]) => literal(value) !== literal(usual[key as keyof ExperimentConfig]))
    .map(([key, value]) => `  ${key}: ${literal(value)},\n`);
  const preset = `experiments.${settings.preset}`;
  return `import { experiments, load } from "dro-bas";

const dro = await load();
const config = ${changes.length > 0 ? `{\n  ...${preset},\n${changes.join("")}}` : preset};
const { rows } = await dro.runExperiment(config);
console.table(rows);`;
}
