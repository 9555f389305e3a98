import { type ExperimentConfig, experiments } from "dro-bas";
import { type Field, groups, PRIOR, type Variant } from "./fields.ts";
import type { Preset } from "./presets.ts";
import { tidy, toText, toValue } from "./text.ts";

/** A preset, and the tidy text of each field that differs from it, by path. */
export interface Settings {
  preset: Preset;
  edits: ReadonlyMap<string, string>;
}

/** A field that applies under the present choices. */
export interface Entry {
  field: Field;
  text: string;
  /** The text that it has unless edited. */
  usual: string;
  variant: Variant | undefined;
}

type Tree = Record<string, unknown>;

function valueAt(tree: unknown, path: string): unknown {
  return path.split(".").reduce((node, key) => (node as Tree | undefined)?.[key], tree);
}

function setAt(tree: Tree, path: string, value: unknown): void {
  const [key = "", next, ...rest] = path.split(".");
  if (next === undefined) {
    tree[key] = value;
    return;
  }
  tree[key] ??= /^\d/.test(next) ? [] : {};
  setAt(tree[key] as Tree, [next, ...rest].join("."), value);
}

/** `preset` is null below a choice that has left the preset's. */
function entriesUnder(
  fields: Field[],
  preset: ExperimentConfig | null,
  edits: Settings["edits"],
): Entry[] {
  return fields.flatMap((field) => {
    const value = preset ? valueAt(preset, field.path) : undefined;
    const usual = field.path === PRIOR && value ? "custom" : toText(value ?? field.initial);
    const text = edits.get(field.path) ?? usual;
    const variant = Object.entries(field.variants ?? {}).find(([name]) => name === text)?.[1];
    const below = entriesUnder(variant?.fields ?? [], text === usual ? preset : null, edits);
    return [{ field, text, usual, variant }, ...below];
  });
}

/** The fields that apply, each choice followed by those of its chosen variant. */
export function entriesOf(
  { preset, edits }: Settings,
  fields = groups.flatMap((group) => group.fields),
): Entry[] {
  return entriesUnder(fields, experiments[preset], edits);
}

/** Unchecked: the library says what is wrong with it, and where. */
export function toConfig(settings: Settings): ExperimentConfig {
  const config: Tree = { cost: { type: "newsvendor" } };
  for (const { field, text, variant } of entriesOf(settings)) {
    if (field.path !== PRIOR) setAt(config, field.path, toValue(text, field.kind));
    for (const [path, value] of Object.entries(variant?.fixed ?? {})) setAt(config, path, value);
  }
  return config as unknown as ExperimentConfig;
}

/** Drops the edits that change nothing. */
export function pruned(settings: Settings): Settings {
  const changed = entriesOf(settings).filter(({ text, usual }) => text !== usual);
  return { ...settings, edits: new Map(changed.map(({ field, text }) => [field.path, text])) };
}

const SEVERAL = "multivariate-normal";

/** The settings after a visitor has set one field. */
export function edited(settings: Settings, field: Field, text: string): Settings {
  const edits = new Map(settings.edits);
  // A new choice starts afresh: one distribution's "mean" is not another's.
  for (const entry of entriesOf(settings, [field])) edits.delete(entry.field.path);
  const next = pruned({ ...settings, edits: edits.set(field.path, tidy(text)) });

  // One product or several: the model follows the truth, since no other pairing can run.
  const family = entriesOf(next).find((entry) => entry.field.path === "model.family");
  if (field.path !== "truth.type" || !family) return next;
  if ((text === SEVERAL) === (family.text === SEVERAL)) return next;
  return edited(next, family.field, text === SEVERAL ? SEVERAL : "normal");
}

/** The field to blame for an error in `at`, such as "epsilons[2]" or "truth". */
export function fieldAt(settings: Settings, at: string): Field | undefined {
  const path = `${at.replace(/\[(\d+)\]/g, ".$1")}.`;
  const fields = entriesOf(settings).map((entry) => entry.field);
  return (
    fields.find((field) => `${field.path}.`.startsWith(path)) ??
    fields.findLast((field) => path.startsWith(`${field.path}.`))
  );
}
