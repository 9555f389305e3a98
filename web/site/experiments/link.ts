import { isPreset } from "./presets.ts";
import { entriesOf, pruned, type Settings } from "./settings.ts";
import { tidy } from "./text.ts";

const VERSION = "1";

/** Room for the covariance of about a hundred products. */
const LONGEST = 100_000;

/** Says why a link cannot be followed. */
export class LinkError extends Error {}

function quote(text: string): string {
  return `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;
}

/** What follows the "#": the version, the preset, then each field that differs from the preset. */
export function writeLink({ preset, edits }: Settings): string {
  const query = new URLSearchParams([["v", VERSION], ["preset", preset], ...edits]);
  return query.toString().replaceAll("%2C", ",").replaceAll("%3B", ";");
}

function readPairs(link: string): Map<string, string> {
  if (link.length > LONGEST) throw new LinkError("It is too long.");
  const query = new URLSearchParams(link);
  const version = query.get("v");
  if (version === null) throw new LinkError("It has no format version, so it may be cut short.");
  if (version !== VERSION) {
    throw new LinkError(
      `It has format version ${quote(version)}, and this page reads version ${VERSION}. It may come from a newer site.`,
    );
  }
  const pairs = new Map<string, string>();
  for (const [name, text] of query) {
    if (pairs.has(name)) throw new LinkError(`It sets ${quote(name)} twice.`);
    pairs.set(name, tidy(text));
  }
  pairs.delete("v");
  return pairs;
}

/**
 * Throws a `LinkError` unless every part of the link has a field to go to. The values are not
 * checked here: a bad one is shown in its field, beside the library's message.
 */
export function readLink(link: string): Settings {
  const edits = link === "" ? new Map<string, string>() : readPairs(link);
  const preset = edits.get("preset") ?? "normal";
  if (!isPreset(preset)) throw new LinkError(`There is no preset ${quote(preset)}.`);
  edits.delete("preset");

  const entries = entriesOf({ preset, edits });
  for (const { field, text, variant } of entries) {
    if (field.variants && !variant) throw new LinkError(`${field.path} cannot be ${quote(text)}.`);
  }
  for (const path of edits.keys()) {
    if (entries.some(({ field }) => field.path === path)) continue;
    throw new LinkError(`This experiment has no setting ${quote(path)}.`);
  }
  return pruned({ preset, edits });
}
